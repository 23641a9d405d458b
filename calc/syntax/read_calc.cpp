// A precedence-climbing parser for the calculator syntax.
#include <algorithm>
#include <optional>

#include "calc/core/text.hpp"
#include "calc/syntax/calc_syntax.hpp"
#include "calc/syntax/reading.hpp"
#include "calc/syntax/sugar.hpp"

namespace calc::detail {
namespace {

using term = full_term;
using enum token_kind;

struct parsed {
    term t;
    std::size_t height = 0;  // A chain such as 1 + 1 + 1 nests the term, though not the parser.
};

struct written_name {
    name var;
    span where;
};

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

class parser {
public:
    explicit parser(const source& file) : tokens_(file) {}

    program phrases() {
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

private:
    // An expression whose operators bind at least as tightly as `loosest`.
    parsed expression(precedence loosest) {
        const span start = here();
        parsed left = unary();
        while (precedence_of(tokens_.next().kind) >= loosest) add_operand(left, start);
        return left;
    }

    parsed inner_expression(precedence loosest) {
        return nested([&] { return expression(loosest); });
    }

    void add_operand(parsed& left, span start) {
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

    parsed unary() {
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

    parsed negation() {
        const span sign = take();
        parsed operand = nested([&] { return unary(); });
        return {negated(std::move(operand.t), tokens_.since(sign)), above({operand.height})};
    }

    // Only a whole phrase may lack its `in`, and it passes `is_definition` to hear of that.
    parsed definition(bool* is_definition) {
        const bool is_letrec = tokens_.at(letrec);
        const span start = take();
        std::vector<binding<term>> bindings;
        bool recursive = is_letrec;
        std::size_t height = 0;
        std::unordered_set<name> group;
        do {
            std::vector<written_name> names = names_to_bind();
            // In `let rec = 1`, `rec` is a name like any other.
            if (!recursive && names.size() > 1 && names[0].var.text() == "rec") {
                recursive = true;
                names.erase(names.begin());
            }
            const written_name bound = names[0];
            names.erase(names.begin());
            if (recursive) add_to_group(group, bound.var, bound.where);
            expect(equal, "=");
            parsed value = inner_expression(precedence::sequence);
            curry(names, value);
            height = std::max(height, value.height);
            bindings.push_back({bound.var, std::move(value.t)});
        } while (recursive && tokens_.accept(and_));

        const bool has_body = is_definition == nullptr || tokens_.at(in);
        if (has_body) expect(in, "in");
        if (!has_body) *is_definition = true;
        parsed body = has_body ? inner_expression(precedence::sequence) : made(Constant{0}, start);
        return bind(std::move(bindings), recursive, std::move(body.t), start,
                    above({height, body.height}));
    }

    parsed bind(std::vector<binding<term>>&& bindings, bool recursive, term&& body, span start,
                std::size_t height) const {
        if (bindings.size() > 1) {
            return made(Letrec_And<term>{std::move(bindings), std::move(body)}, start, height);
        }
        auto& [var, t1] = bindings[0];
        if (recursive)
            return made(Letrec<term>{var, std::move(t1), std::move(body)}, start, height);
        return made(Let<term>{var, std::move(t1), std::move(body)}, start, height);
    }

    parsed function() {
        const span start = take();
        const std::vector<written_name> parameters = names_to_bind();
        expect(arrow, "->");
        parsed body = inner_expression(precedence::sequence);
        curry(parameters, body);
        body.t.where = tokens_.since(start);
        return body;
    }

    // One or more.
    std::vector<written_name> names_to_bind() {
        std::vector<written_name> names;
        while (tokens_.at(word)) {
            check_nesting(names.size(), here());
            names.push_back({name_in(tokens_.next()), here()});
            tokens_.advance();
        }
        if (is_keyword(tokens_.next().text) && names.empty()) {
            fail("a name", backquoted(tokens_.next().text) + " is a keyword; choose another name");
        }
        if (tokens_.at(open) || (tokens_.at(comma) && !names.empty())) {
            fail("a name", "parameters are plain names with spaces between them: `f x y`");
        }
        if (names.empty()) fail("a name");
        return names;
    }

    void curry(const std::vector<written_name>& parameters, parsed& body) const {
        for (auto each = parameters.rbegin(); each != parameters.rend(); ++each) {
            body =
                made(Lambda<term>{each->var, std::move(body.t)}, each->where, above({body.height}));
        }
    }

    parsed conditional() {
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

    parsed keyword_call() {
        const bool is_apply = tokens_.at(apply);
        const span start = take();
        parsed first = argument();
        if (!is_apply) return made(Iszero<term>{std::move(first.t)}, start, above({first.height}));
        add_argument(first, start);
        return first;
    }

    void add_argument(parsed& call, span start) {
        parsed given = argument();
        call = made(Apply<term>{std::move(call.t), std::move(given.t)}, start,
                    above({call.height, given.height}));
    }

    parsed argument() {
        if (tokens_.at(minus)) fail("an argument", "a negative argument needs brackets: `(-1)`");
        if (!at_atom()) fail("an argument");
        return atom();
    }

    bool at_atom() const {
        return tokens_.at(integer) || tokens_.at(word) || tokens_.at(bang) || tokens_.at(open);
    }

    parsed atom() {
        if (!at_atom()) fail("an expression");
        const span start = take();
        switch (tokens_.previous().kind) {
            case integer: return made(Constant{integer_in(tokens_.previous())}, start);
            case word: return made(Variable{name_in(tokens_.previous())}, start);
            case bang: return dereference(start);
            default: return tokens_.accept(close) ? made(Skip{}, start) : bracketed(start);
        }
    }

    parsed dereference(span start) {
        parsed box = nested([&] { return argument(); });
        return made(Deref<term>{std::move(box.t)}, start, above({box.height}));
    }

    parsed bracketed(span opening) {
        parsed first = inner_expression(precedence::sequence);
        if (tokens_.accept(comma)) {
            add_second_part(first, opening);
        } else {
            close_bracket(opening);
        }
        return first;
    }

    void add_second_part(parsed& first, span opening) {
        parsed second = inner_expression(precedence::sequence);
        if (tokens_.at(comma)) fail("`)`", "a pair has two parts; for three, write `(1, (2, 3))`");
        close_bracket(opening);
        first = made(Tuple<term>{std::move(first.t), std::move(second.t)}, opening,
                     above({first.height, second.height}));
    }

    void close_bracket(span opening) {
        if (!tokens_.accept(close)) unclosed(tokens_, opening, likely_slip(tokens_));
    }

    // Every cycle of calls in the parser passes through here.
    template <class function_type>
    parsed nested(function_type parse) {
        check_nesting(++depth_, here());
        parsed result = deeper(parse);
        --depth_;
        return result;
    }

    // The height of a term whose parts have these heights.
    std::size_t above(std::initializer_list<std::size_t> heights) const {
        const std::size_t height = std::max(heights) + 1;
        check_nesting(height, tokens_.previous().where);
        return height;
    }

    // A term that runs from `start` to the last token taken.
    template <class constructor>
    parsed made(constructor&& form, span start, std::size_t height = 0) const {
        parsed result{{}, height};
        result.t.form = std::forward<constructor>(form);
        result.t.where = tokens_.since(start);
        return result;
    }

    static precedence tighter_than(precedence level) {
        return static_cast<precedence>(static_cast<int>(level) + 1);
    }

    span here() const { return tokens_.next().where; }

    span take() {
        tokens_.advance();
        return tokens_.previous().where;
    }

    void expect(token_kind kind, std::string_view text) {
        if (tokens_.accept(kind)) return;
        const bool wants_keyword = is_keyword(text);
        if (!wants_keyword && is_keyword(tokens_.next().text)) {
            fail(backquoted(text), backquoted(tokens_.next().text) + " is a keyword, not a name");
        }
        expected(tokens_, backquoted(text), likely_slip(tokens_, wants_keyword ? text : ""));
    }

    [[noreturn]] void fail(std::string_view wanted, std::string_view hint = {}) const {
        expected(tokens_, wanted, hint.empty() ? likely_slip(tokens_) : std::string(hint));
    }

    lexer tokens_;
    std::size_t depth_ = 0;
};

}  // namespace

program read_calc(const source& file) { return parser(file).phrases(); }

}  // namespace calc::detail
