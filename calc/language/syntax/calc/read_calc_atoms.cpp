// The calculator syntax: calls, and what can be an argument.
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"

namespace calc::detail {

using enum token_kind;

// keyword-call = "iszero" argument | "apply" argument argument | "applyalias" argument variable
parsed calc_parser::keyword_call() {
    const token_kind keyword = tokens_.next().kind;
    const span start = take();
    parsed first = argument();
    const std::size_t height = above({first.height});
    if (keyword == iszero) return made(Iszero<term>{std::move(first.t)}, start, height);
    if (keyword == word)
        return made(Applyalias<term>{std::move(first.t), variable()}, start, height);
    add_argument(first, start);
    return first;
}

void calc_parser::add_argument(parsed& call, span start) {
    parsed given = argument();
    call = made(Apply<term>{std::move(call.t), std::move(given.t)}, start,
                above({call.height, given.height}));
}

// argument = atom
parsed calc_parser::argument() {
    if (tokens_.at(minus)) fail("an argument", "a negative argument needs brackets: `(-1)`");
    if (!at_atom()) fail("an argument");
    return atom();
}

bool calc_parser::at_atom() const {
    if (tokens_.at(word)) return !next_precedence() && !at_end_word();
    if (tokens_.at(quoted) || tokens_.at(open_list)) return has_constructors_;
    return tokens_.at(integer) || tokens_.at(bang) || tokens_.at(open);
}

// atom = integer | name | dereference | quoted-field | list-field | bracketed
parsed calc_parser::atom() {
    if (!at_atom() && !tokens_.at("mod") && !tokens_.at("div")) fail("an expression");
    if (at_new_word("begin") && !bound_.has("end")) return bracketed(take());
    const span start = take();
    switch (tokens_.previous().kind) {
        case integer: return made(Constant{integer_in(tokens_.previous())}, start);
        case word: return made(Variable{name_in(tokens_.previous())}, start);
        case bang: return dereference(start);
        case quoted: return quoted_field(start);
        case open_list: return list_field(start);
        default: return bracketed(start);
    }
}

bool names_own_constructor(lexer tokens, const defined_names& defined) try {
    for (; !defined.constructors.empty() && !tokens.at(end); tokens.advance()) {
        if (tokens.at(word) && ranges::contains(defined.constructors, tokens.next().text))
            return true;
    }
    return false;
} catch (const fault&) {
    return false;  // Reading the program will report it.
}

// quoted-field = a character in single quotes, or a string in double quotes
parsed calc_parser::quoted_field(span start) {
    std::size_t at = 0;
    const char quote = is_single_quote(next_character(tokens_.previous().text, at)) ? '\'' : '"';
    return made(Variable{quote + name_in(tokens_.previous()) + quote}, start);
}

// list-field = "[" (expression (";" expression)*)? "]"
parsed calc_parser::list_field(span opening) {
    parsed list = made(Variable{empty_list}, opening);
    for (bool goes_on = !tokens_.at(close_list); goes_on; goes_on = tokens_.accept(semicolon)) {
        parsed element = inner_expression(precedence::assign);
        list = made(Apply<term>{std::move(list.t), std::move(element.t)}, opening,
                    above({list.height, element.height}));
    }
    if (!tokens_.accept(close_list)) unclosed(tokens_, opening);
    return list;
}

// dereference = "!" argument
parsed calc_parser::dereference(span start) {
    parsed box = nested([&] { return argument(); });
    return made(Deref<term>{std::move(box.t)}, start, above({box.height}));
}

// bracketed = "(" (expression other-parts? (":" type)?)? ")", or the same in "begin" and "end"
parsed calc_parser::bracketed(span opening) {
    const bool is_begin = tokens_.previous().kind == word;
    if (is_begin) ++open_begins_;
    const bool is_empty = is_begin ? at_end_word() : tokens_.at(close);
    parsed inside = is_empty ? made(Skip{}, opening) : inner_expression(precedence::sequence);
    const bool is_tuple = tokens_.at(comma);
    if (is_tuple) add_other_parts(inside, opening, true);
    written_type claimed = tokens_.accept(colon) ? type() : written_type();
    if (is_begin && !at_end_word()) fail("`end` to close a `begin`");
    is_begin ? tokens_.advance() : close_bracket(opening);
    if (is_begin) --open_begins_;
    if (is_empty || is_tuple) inside.t.where = tokens_.since(opening);
    if (!claimed.empty()) annotate(inside.t.where, std::move(claimed));
    return inside;
}

// other-parts = "," expression other-parts?, so a, b, c is (a, (b, c))
void calc_parser::add_other_parts(parsed& first, span start, bool is_bracketed) {
    const std::optional ended = ends_open_form() ? std::optional(last_open_) : std::nullopt;
    if (ended && !is_bracketed) fail("the end of the right side");
    const span mark = take();
    const span next = here();
    parsed rest = inner_expression(precedence::sequence);
    if (ended) warn_of_comma(*ended, mark, tokens_.since(next));
    if (tokens_.at(comma)) nested([&] { add_other_parts(rest, next, is_bracketed); });
    first = made(Tuple<term>{std::move(first.t), std::move(rest.t)}, start,
                 above({first.height, rest.height}));
}

void calc_parser::close_bracket(span opening) {
    if (!tokens_.accept(close)) unclosed(tokens_, opening, likely_typo(tokens_));
}

}  // namespace calc::detail
