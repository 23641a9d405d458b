// The calculator syntax: calls, and what can be an argument.
#include "calc/syntax/calc_parser.hpp"

namespace calc::detail {

using enum token_kind;

parsed calc_parser::keyword_call() {
    const bool is_apply = tokens_.at(apply);
    const span start = take();
    parsed first = argument();
    if (!is_apply) return made(Iszero<term>{std::move(first.t)}, start, above({first.height}));
    add_argument(first, start);
    return first;
}

void calc_parser::add_argument(parsed& call, span start) {
    parsed given = argument();
    call = made(Apply<term>{std::move(call.t), std::move(given.t)}, start,
                above({call.height, given.height}));
}

parsed calc_parser::argument() {
    if (tokens_.at(minus)) fail("an argument", "a negative argument needs brackets: `(-1)`");
    if (!at_atom()) fail("an argument");
    return atom();
}

bool calc_parser::at_atom() const {
    return tokens_.at(integer) || tokens_.at(word) || tokens_.at(bang) || tokens_.at(open);
}

parsed calc_parser::atom() {
    if (!at_atom()) fail("an expression");
    const span start = take();
    switch (tokens_.previous().kind) {
        case integer: return made(Constant{integer_in(tokens_.previous())}, start);
        case word: return made(Variable{name_in(tokens_.previous())}, start);
        case bang: return dereference(start);
        default: return tokens_.accept(close) ? made(Skip{}, start) : bracketed(start);
    }
}

parsed calc_parser::dereference(span start) {
    parsed box = nested([&] { return argument(); });
    return made(Deref<term>{std::move(box.t)}, start, above({box.height}));
}

parsed calc_parser::bracketed(span opening) {
    parsed first = inner_expression(precedence::sequence);
    if (tokens_.accept(comma)) {
        add_second_part(first, opening);
    } else {
        close_bracket(opening);
    }
    return first;
}

void calc_parser::add_second_part(parsed& first, span opening) {
    parsed second = inner_expression(precedence::sequence);
    if (tokens_.at(comma)) fail("`)`", "a pair has two parts; for three, write `(1, (2, 3))`");
    close_bracket(opening);
    first = made(Tuple<term>{std::move(first.t), std::move(second.t)}, opening,
                 above({first.height, second.height}));
}

void calc_parser::close_bracket(span opening) {
    if (!tokens_.accept(close)) unclosed(tokens_, opening, likely_slip(tokens_));
}

}  // namespace calc::detail
