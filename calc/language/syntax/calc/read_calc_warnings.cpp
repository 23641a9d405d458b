// The calculator syntax: warnings for a comma that ends a form where OCaml's would not, and for
// an `if` that lacks its `else`.
#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"

namespace calc::detail {
namespace {

template <class... constructors>
bool is_one_of(const full_term& t) {
    return ((t.as<constructors>() != nullptr) || ...);
}

}  // namespace

// Where several forms end at one token, this is called for the innermost first.
void calc_parser::end_open_form(span keyword, span start, span tail) {
    const span whole = tokens_.since(start);
    last_open_ = {keyword, whole, whole.end == last_open_.whole.end ? last_open_.tail : tail.begin};
}

bool calc_parser::ends_open_form() const {
    if (last_open_.whole.end != tokens_.previous().where.end) return false;
    const std::string_view keyword = tokens_.file().text_of(last_open_.keyword);
    return keyword == "let" || keyword == "fun" || keyword == "if" || keyword == ":=";
}

void calc_parser::warn_of_comma(const open_form& ended, span comma, span rest) {
    if (result_.warnings.contains(doubt::comma)) return;
    const auto text = [&](span part) {
        return shorten(on_one_line(shorten(tokens_.file().text_of(part), 200)), 30);
    };
    const std::string head = text({ended.whole.begin, ended.tail});
    const std::string tail = text({ended.tail, ended.whole.end});
    result_.warnings.emplace(
        doubt::comma,
        fault(error_kind::syntax,
              fmt::format("this comma ends the `{}` before it, but in OCaml it would not",
                          text(ended.keyword)),
              comma,
              fmt::format("it is read as `(({0} {1}), {2})`, and by OCaml as `({0} ({1}, {2}))`",
                          head, tail, text(rest))));
}

// A call or a variable may give `()`, for all that the reader knows.
bool calc_parser::plainly_gives_no_unit(const term& branch) const {
    const term* last = &branch;
    for (const term* inner = last; inner != nullptr;) {
        last = inner;
        inner = nullptr;
        if (const auto* choice = last->as<If<term>>()) inner = &*choice->t3;
        if (const auto* let = last->as<Let<term>>()) inner = &*let->t2;
        if (const auto* letrec = last->as<Letrec<term>>()) inner = &*letrec->t2;
        if (const auto* sequence = last->as<Sequence<term>>()) inner = &*sequence->t2;
    }
    if (const auto* variable = last->as<Variable>()) {
        const std::string_view word = variable->var.text();
        return (word == "true" || word == "false") && !bound_.has(word);
    }
    return is_one_of<Constant, Boolean, Addition<term>, Multiplication<term>, Division<term>,
                     Div<term>, Mod<term>, Iszero<term>, Comparison<term>, Lambda<term>,
                     Tuple<term>>(*last);
}

void calc_parser::check_lone_branch(span keyword, const term& branch) {
    if (!plainly_gives_no_unit(branch)) return;
    result_.warnings.try_emplace(doubt::missing_else, error_kind::syntax,
                                 "this `if` has no `else`, so it gives `()` when its test is false",
                                 keyword,
                                 "its branch gives something other than `()`, so add an `else`");
}

}  // namespace calc::detail
