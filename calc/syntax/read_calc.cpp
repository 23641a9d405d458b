// The calculator syntax: phrases and operators.
#include <optional>

#include "calc/core/text.hpp"
#include "calc/syntax/calc_parser.hpp"
#include "calc/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;
using enum token_kind;

std::optional<precedence> precedence_of(token_kind op) {
    switch (op) {
        case semicolon: return precedence::sequence;
        case assign: return precedence::assign;
        case either: return precedence::either;
        case both: return precedence::both;
        case equal:
        case unequal:
        case less:
        case at_most:
        case greater:
        case at_least: return precedence::compare;
        case plus:
        case minus: return precedence::sum;
        case times:
        case divide: return precedence::product;
        default: return std::nullopt;
    }
}

term::constructors operation(term&& a, const token& op, term&& b) {
    const auto compared = [&](relation how) {
        return Comparison<term>{how, std::move(a), std::move(b)};
    };
    switch (op.kind) {
        case semicolon: return Sequence<term>{std::move(a), std::move(b)};
        case assign: return Assign<term>{std::move(a), std::move(b)};
        case either: return If<term>{std::move(a), term(Boolean{true}, op.where), std::move(b)};
        case both: return If<term>{std::move(a), std::move(b), term(Boolean{false}, op.where)};
        case equal: return compared(Equal);
        case unequal: return compared(Unequal);
        case less: return compared(Less);
        case at_most: return compared(At_Most);
        case greater: return compared(Greater);
        case at_least: return compared(At_Least);
        case plus: return Addition<term>{std::move(a), std::move(b)};
        case minus: return Addition<term>{std::move(a), negated(std::move(b), b.where)};
        case times: return Multiplication<term>{std::move(a), std::move(b)};
        default: return Division<term>{std::move(a), std::move(b)};
    }
}

precedence tighter_than(precedence level) {
    return static_cast<precedence>(static_cast<int>(level) + 1);
}

}  // namespace

program calc_parser::phrases() {
    check_not_empty(tokens_);
    program result;
    do {
        const span start = here();
        bool is_definition = false;
        parsed whole = tokens_.at(let) || tokens_.at(letrec) ? definition(&is_definition)
                                                             : expression(precedence::sequence);
        result.phrases.push_back({std::move(whole.t), is_definition, tokens_.since(start)});
        if (tokens_.at(close)) fail("the end of the program", "this `)` closes nothing");
        if (!tokens_.at(end) && !tokens_.accept(phrase_end)) {
            fail(is_definition ? "`in`, `;;` or the end of the program"
                               : "an operator or the end of the program");
        }
    } while (!tokens_.at(end));
    result.comments = tokens_.comments();
    return result;
}

parsed calc_parser::expression(precedence loosest) {
    const span start = here();
    parsed left = unary();
    while (precedence_of(tokens_.next().kind) >= loosest) add_operand(left, start);
    return left;
}

parsed calc_parser::inner_expression(precedence loosest) {
    return nested([&] { return expression(loosest); });
}

void calc_parser::add_operand(parsed& left, span start) {
    const token op = tokens_.next();
    const precedence level = *precedence_of(op.kind);
    tokens_.advance();
    const bool groups_right = level < precedence::compare;
    parsed right = groups_right ? inner_expression(level) : expression(tighter_than(level));
    if (level == precedence::compare && precedence_of(tokens_.next().kind) == level) {
        throw fault(error_kind::syntax, "comparisons do not chain", here(),
                    "write `a < b && b < c`");
    }
    left.t.form = operation(std::move(left.t), op, std::move(right.t));
    left.t.where = tokens_.since(start);
    left.height = above({left.height, right.height});
}

parsed calc_parser::unary() {
    switch (tokens_.next().kind) {
        case minus: return negation();
        case let:
        case letrec: return definition(nullptr);
        case lambda: return function();
        case if_: return conditional();
        default: break;
    }
    const span start = here();
    parsed call = tokens_.at(apply) || tokens_.at(iszero) ? keyword_call() : atom();
    while (at_atom()) add_argument(call, start);
    return call;
}

parsed calc_parser::negation() {
    const span sign = take();
    parsed operand = nested([&] { return unary(); });
    return {negated(std::move(operand.t), tokens_.since(sign)), above({operand.height})};
}

parsed calc_parser::conditional() {
    const span start = take();
    parsed test = inner_expression(precedence::sequence);
    expect(then, "then");
    parsed yes = inner_expression(precedence::assign);
    if (tokens_.at(semicolon)) fail("`else`", "a sequence in a branch needs brackets round it");
    expect(else_, "else");
    parsed no = inner_expression(precedence::assign);
    return made(If<term>{std::move(test.t), std::move(yes.t), std::move(no.t)}, start,
                above({test.height, yes.height, no.height}));
}

void calc_parser::expect(token_kind kind, std::string_view text) {
    if (tokens_.accept(kind)) return;
    const bool wants_keyword = is_keyword(text);
    if (!wants_keyword && is_keyword(tokens_.next().text)) {
        fail(backquoted(text), backquoted(tokens_.next().text) + " is a keyword, not a name");
    }
    expected(tokens_, backquoted(text), likely_slip(tokens_, wants_keyword ? text : ""));
}

void calc_parser::fail(std::string_view wanted, std::string_view hint) const {
    expected(tokens_, wanted, hint.empty() ? likely_slip(tokens_) : std::string(hint));
}

program read_calc(const source& file) { return calc_parser(file).phrases(); }

}  // namespace calc::detail
