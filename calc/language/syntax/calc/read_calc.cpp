// The calculator syntax: phrases and operators.
#include <optional>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"
#include "calc/language/syntax/calc/lacking.hpp"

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
        case divide: return Division<term>{std::move(a), std::move(b)};
        default: break;
    }
    if (op.text == "div") return Div<term>{std::move(a), std::move(b)};
    return Mod<term>{std::move(a), std::move(b)};
}

precedence tighter_than(precedence level) {
    return static_cast<precedence>(static_cast<int>(level) + 1);
}

// Whether it looks as though it gives `()`.
bool looks_like_effect(const term& t) {
    return t.as<Assign<term>>() != nullptr || t.as<Skip>() != nullptr ||
           t.as<Sequence<term>>() != nullptr || t.as<Apply<term>>() != nullptr ||
           t.as<If<term>>() != nullptr || t.as<Let<term>>() != nullptr ||
           t.as<Change<term>>() != nullptr;
}

}  // namespace

// program = phrase+
program calc_parser::phrases() {
    check_not_empty(tokens_);
    while (!tokens_.at(end)) {
        const span start = here();
        try {
            result_.phrases.push_back(next_phrase());
        } catch (const fault& problem) {
            if (problem.kind != error_kind::syntax) throw;
            throw lacking_syntax(tokens_.from(start), problem.where, bound_).value_or(problem);
        }
    }
    result_.comments = tokens_.comments();
    return std::move(result_);
}

// phrase = (definition | expression) ";;", where the last ";;" may be left out
phrase calc_parser::next_phrase() {
    const auto at_definition = [&] { return tokens_.at(let) || tokens_.at(letrec); };
    const span start = here();
    bool is_definition = false;
    parsed whole = at_definition() ? definition(&is_definition) : expression(precedence::sequence);
    const span where = tokens_.since(start);
    if (tokens_.at(close)) fail("the end of the program", "this `)` closes nothing");
    if (!tokens_.at(end) && !(is_definition && at_definition()) && !tokens_.accept(phrase_end)) {
        fail(is_definition ? "`in`, `;;` or the end of the program"
                           : "an operator or the end of the program");
    }
    return {std::move(whole.t), is_definition, where, std::exchange(annotations_, {})};
}

std::optional<precedence> calc_parser::next_precedence() const {
    if (at_new_word("mod") || at_new_word("div")) return precedence::product;
    return precedence_of(tokens_.next().kind);
}

// expression = unary operand*
parsed calc_parser::expression(precedence loosest) {
    const span start = here();
    parsed left = unary();
    while (next_precedence() >= loosest) add_operand(left, start);
    return left;
}

parsed calc_parser::inner_expression(precedence loosest) {
    return nested([&] { return expression(loosest); });
}

// operand = operator expression, where the expression has no operator that binds more loosely
void calc_parser::add_operand(parsed& left, span start) {
    const token op = tokens_.next();
    const precedence level = *next_precedence();
    tokens_.advance();
    // OCaml allows a `;` at the end of a sequence.
    if (op.kind == semicolon && (tokens_.at(close) || tokens_.at(in) || at_end_word())) return;
    const span right_start = here();
    const bool groups_right = level < precedence::compare;
    parsed right = groups_right ? inner_expression(level) : expression(tighter_than(level));
    if (level == precedence::compare && next_precedence() == level) {
        throw fault(error_kind::syntax, "comparisons do not chain", here(),
                    "write `a < b && b < c`");
    }
    if (op.kind == assign) end_open_form(op.where, start, right_start);
    left.t.form = operation(std::move(left.t), op, std::move(right.t));
    left.t.where = tokens_.since(start);
    left.height = above({left.height, right.height});
}

// unary = negation | definition | function | conditional | change | (keyword-call | atom) argument*
parsed calc_parser::unary() {
    switch (tokens_.next().kind) {
        case minus: return negation();
        case let:
        case letrec: return definition(nullptr);
        case lambda: return function();
        case if_: return conditional();
        default: break;
    }
    if (at_new_word("change") && !bound_.has("to")) {
        lexer ahead = tokens_.from(here());
        if (ahead.accept(word) && ahead.accept(word) && ahead.at("to")) return change();
    }
    const span start = here();
    const bool has_keyword = tokens_.at(apply) || tokens_.at(iszero) || at_new_word("applyalias");
    parsed call = has_keyword ? keyword_call() : atom();
    while (at_atom()) add_argument(call, start);
    return call;
}

// negation = "-" unary
parsed calc_parser::negation() {
    const span sign = take();
    parsed operand = nested([&] { return unary(); });
    // A constant and its sign become one term, which takes over the constant's annotations.
    for (auto each = annotations_.rbegin(); each != annotations_.rend(); ++each) {
        if (operand.t.as<Constant>() == nullptr || each->where != operand.t.where) break;
        each->where = tokens_.since(sign);
    }
    return {negated(std::move(operand.t), tokens_.since(sign)), above({operand.height})};
}

// conditional = "if" expression "then" expression ("else" expression)?
parsed calc_parser::conditional() {
    const span start = take();
    parsed test = inner_expression(precedence::sequence);
    expect(then, "then");
    span tail = here();
    parsed yes = inner_expression(precedence::assign);
    // With a number for its test it could only fail, so it is taken to be cut short.
    if (!tokens_.at(else_) && test.t.as<Constant>() != nullptr) expect(else_, "else");
    const bool has_else = tokens_.accept(else_);
    if (has_else) tail = here();
    if (!has_else) check_lone_branch(start, yes.t);
    if (!has_else && tokens_.at(end) && !looks_like_effect(yes.t)) result_.may_want_else = true;
    parsed no = has_else ? inner_expression(precedence::assign) : made(Skip{}, start);
    end_open_form(start, start, tail);
    return made(If<term>{std::move(test.t), std::move(yes.t), std::move(no.t)}, start,
                above({test.height, yes.height, no.height}));
}

// change = "change" variable "to" expression "then" expression
parsed calc_parser::change() {
    const span start = take();
    const cell_name var = variable();
    tokens_.advance();
    parsed value = inner_expression(precedence::sequence);
    expect(then, "then");
    parsed rest = inner_expression(precedence::sequence);
    end_open_form(start, start, start);
    return made(Change<term>{var, std::move(value.t), std::move(rest.t)}, start,
                above({value.height, rest.height}));
}

void calc_parser::expect(token_kind kind, std::string_view text) {
    if (tokens_.accept(kind)) return;
    const bool wants_keyword = is_keyword(text);
    if (!wants_keyword && is_keyword(tokens_.next().text)) {
        fail(backquoted(text), backquoted(tokens_.next().text) + " is a keyword, not a name");
    }
    expected(tokens_, backquoted(text), likely_typo(tokens_, wants_keyword ? text : ""));
}

void calc_parser::fail(std::string_view wanted, std::string_view hint) const {
    expected(tokens_, wanted, hint.empty() ? likely_typo(tokens_) : std::string(hint));
}

program read_calc(const lexer& tokens, const defined_names& defined) {
    return calc_parser(tokens, defined).phrases();
}

}  // namespace calc::detail
