// The calculator syntax: patterns, which come down to `fst` and `snd`, and types.
#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"

namespace calc::detail {

using enum token_kind;

// tuple-pattern = simple-pattern ("," tuple-pattern)?
// The pair is named by its own text, so a trace shows `(a, b) = (1, 2)`.
void calc_parser::tuple_pattern(pattern& parts) {
    const span start = here();
    simple_pattern(parts);
    if (!tokens_.accept(comma)) return;
    const std::size_t first = parts.size() - 1;
    nested([&] { tuple_pattern(parts); });
    std::string text = "(" + std::string(parts[first].var.text()) + ", " +
                       std::string(parts.back().var.text()) + ")";
    if (text.size() > 40) text = "(pair " + std::to_string(++long_patterns_) + ")";
    parts.push_back({text, tokens_.since(start), {{first, parts.size() - 1}}});
}

// simple-pattern = name | "(" ")" | "(" tuple-pattern (":" type)? ")"
void calc_parser::simple_pattern(pattern& parts) {
    const span start = here();
    if (is_keyword(tokens_.next().text))
        fail("a name", backquoted(tokens_.next().text) + " is a keyword; choose another name");
    if (tokens_.accept(word)) return parts.push_back({name_in(tokens_.previous()), start});
    if (!tokens_.accept(open)) fail("a name");
    if (tokens_.accept(close)) return parts.push_back({unit_pattern(), tokens_.since(start)});
    nested([&] { tuple_pattern(parts); });
    if (tokens_.accept(colon)) parts.back().types.push_back(type());
    close_bracket(start);
    parts.back().where = tokens_.since(start);
}

// Adds a binding for each part but the whole, from left to right.
void calc_parser::unpack(const pattern& parts, lets& bindings) {
    if (parts.size() == 1) return;
    std::unordered_set<name> names;
    for (const pattern_part& each : parts) {
        if (!is_made_up(each.var) && each.var.text() != "_")
            add_to_group(names, each.var, each.where, "pattern");
    }
    const auto open_pair = [&](const auto& self, const pattern_part& pair) -> void {
        if (!pair.halves) return;
        for (const std::size_t index : {pair.halves->first, pair.halves->second}) {
            const pattern_part& half = parts[index];
            term whole(Variable{pair.var}, pair.where);
            bindings.push_back({half.var, index == pair.halves->first
                                              ? term(Fst<term>{std::move(whole)}, half.where)
                                              : term(Snd<term>{std::move(whole)}, half.where)});
            for (const written_type& each : half.types) annotate(half.where, each);
            deeper([&] { self(self, half); });
        }
    };
    open_pair(open_pair, parts.back());
}

void calc_parser::annotate(span where, written_type type) {
    annotations_.push_back({where, std::move(type)});
}

written_type calc_parser::type() {
    written_type words;
    add_type(words);
    return words;
}

// type = simple-type (("*" | "->" | ".") simple-type)*, where "*" binds most tightly
// Both `*` and `->` group to the right, so in postfix they come after all their operands.
// In a type, a dot is no arrow. It is kept as a dot, so that a run can pass over `'a. 'a -> 'a`.
void calc_parser::add_type(written_type& words) {
    written_type arrows;
    do {
        if (const token& before = tokens_.previous(); before.kind == arrow)
            arrows.push_back({before.text == "." ? "." : "->", 2, before.where});
        written_type stars;
        for (add_simple_type(words); tokens_.at(times); add_simple_type(words))
            stars.push_back({"*", 2, take()});
        words.insert(words.end(), stars.begin(), stars.end());
    } while (tokens_.accept(arrow));
    words.insert(words.end(), arrows.begin(), arrows.end());
}

// simple-type = (name | type-variable+ | "(" type ("," type)* ")") name*
void calc_parser::add_simple_type(written_type& words) {
    const span start = here();
    std::size_t arity = 1;
    if (tokens_.accept(open)) {
        for (nested([&] { add_type(words); }); tokens_.accept(comma); ++arity)
            nested([&] { add_type(words); });
        close_bracket(start);
        if (arity > 1 && !tokens_.at(word)) fail("the name of a type", "a pair's type is `a * b`");
    } else if (tokens_.accept(word) || tokens_.accept(type_variable)) {
        words.push_back({name_in(tokens_.previous()), 0, start});
        if (tokens_.previous().kind == type_variable && tokens_.at(type_variable)) {
            while (tokens_.at(type_variable)) tokens_.advance();
            if (tokens_.next().text != ".")
                fail("`.` after these type variables",
                     "a function's type is `'a -> 'b`, and a pair's is `'a * 'b`");
        }
    } else {
        fail("a type");
    }
    for (; tokens_.at(word) && !at_end_word(); tokens_.advance())
        words.push_back({name_in(tokens_.next()), std::exchange(arity, 1), here()});
    if (arity > 1) words.push_back({",", arity, start});  // The `end` of a `begin` came first.
}

}  // namespace calc::detail
