#include "calc/language/syntax/calc/lacking.hpp"

#include <cctype>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

using enum token_kind;

struct feature {
    std::string_view spellings;  // With spaces between them.
    std::string_view name;
    std::string_view instead;
    bool is_syntax = true;
};

// clang-format off
constexpr feature strings{"String Char", "strings or characters", "use numbers; a name has quotes only in `--syntax ocaml`"};
constexpr feature arrays{"[| Array", "arrays", "use a function from the index, or pairs of boxes"};
constexpr feature records{"{", "records", "use pairs, with `fst` and `snd`; for FLANG, use `--syntax flang`"};
constexpr feature modules{"module open include struct sig", "modules", "define what you need with `let`"};
constexpr feature features[] = {
    strings, arrays, records, modules,
    {"^", "`^`, for strings or for powers", "write a recursive function for a power"},
    {"match", "`match`", "choose with `if`, and take a pair apart with `let (a, b) = p in`"},
    {"function", "`function`", "write `fun x -> body`, and choose with `if`"},
    {":: [ @ List", "lists", "use pairs, such as `(1, (2, ()))`; only round brackets group"},
    {"+. -. *. /. float float_of_int int_of_float sqrt", "floats", "numbers are exact: use `+`, `-`, `*` and `/`, and fractions such as `1 / 2`"},
    {"type", "`type` definitions", "build data from pairs and functions"},
    {"Some None", "options, nor any `type` of your own", "use a pair such as `(true, x)`"},
    {"exception raise try failwith invalid_arg", "exceptions", "give a pair that says whether all went well"},
    {"while for", "loops", "write a recursive function; a call in tail position takes no stack"},
    {"print_int print_string print_endline print_newline print_char print_float Printf Format printf", "printing", "the value of each expression is shown; put `;;` between them"},
    {"assert", "`assert`", "write `(* expect: true *)` after an expression, and use `calc test`"},
    {"|>", "`|>`", "write `f x` for `x |> f`"},
    {"@@", "`@@`", "write `f (g x)` for `f @@ g x`"},
    {"incr decr", "`incr` or `decr`", "write `r := !r + 1`", false},
    {"abs max min succ pred ignore compare", "standard library", "define it with `let`", false},
};
// clang-format on

const feature* feature_spelt(std::string_view text) {
    for (const feature& each : features) {
        if (each.spellings.find(text) != std::string_view::npos &&
            ranges::contains(split(each.spellings, ' '), text))
            return &each;
    }
    return nullptr;
}

fault refusal(const feature& lacked, span where) {
    return {error_kind::syntax, "the calculator has no " + std::string(lacked.name), where,
            std::string(lacked.instead)};
}

bool is_operator(const token& t) { return t.kind >= plus && t.kind <= bang; }

// What a full stop means in OCaml, where it is no arrow.
const feature& after_dot(const token& before, const token& after) {
    if (std::isupper(static_cast<unsigned char>(before.text[0])) != 0) return modules;
    return after.kind == open ? arrays : after.kind == open_list ? strings : records;
}

}  // namespace

std::optional<fault> lacking_word(std::string_view word, span where) {
    const feature* lacked = feature_spelt(word);
    return lacked != nullptr ? std::optional(refusal(*lacked, where)) : std::nullopt;
}

std::optional<fault> lacking_syntax(lexer tokens, span last, const bound_names& bound) try {
    for (; !tokens.at(end) && tokens.next().where.begin <= last.begin; tokens.advance()) {
        const token& t = tokens.next();
        const token& before = tokens.previous();
        if (t.kind == quoted) return refusal(strings, t.where);
        const feature* lacked = feature_spelt(t.text);
        if (lacked != nullptr && lacked->is_syntax && !bound.has(t.text))
            return refusal(*lacked, t.where);
        if (!is_operator(t) && t.text != ".") continue;
        lexer after = tokens.from(t.where);
        after.advance();
        if (t.text == "." && t.where == last && before.kind == word)
            return refusal(after_dot(before, after.next()), before.where);
        if (is_operator(t) && before.kind == open && after.at(close)) {
            return refusal({"", "operators in brackets", "write a function, as `fun a b -> a + b`"},
                           {before.where.begin, after.next().where.end});
        }
    }
    return std::nullopt;
} catch (const fault&) {
    return std::nullopt;  // The reader has met the same bad token.
}

}  // namespace calc::detail
