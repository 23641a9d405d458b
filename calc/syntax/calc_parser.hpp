// A precedence-climbing parser for the calculator syntax.
#pragma once

#include <algorithm>

#include "calc/syntax/calc_syntax.hpp"
#include "calc/syntax/reading.hpp"

namespace calc::detail {

struct parsed {
    full_term t;
    std::size_t height = 0;  // A chain such as 1 + 1 + 1 nests the term, though not the parser.
};

struct written_name {
    name var;
    span where;
};

class calc_parser {
public:
    explicit calc_parser(const source& file) : tokens_(file) {}
    program phrases();

private:
    using term = full_term;

    // Operators, in read_calc.cpp.
    parsed expression(precedence loosest);  // Its operators bind at least that tightly.
    parsed inner_expression(precedence loosest);
    void add_operand(parsed& left, span start);
    parsed unary();
    parsed negation();
    parsed conditional();

    // The forms that bind names, in read_calc_binders.cpp.
    // Only a whole phrase may lack its `in`, and it passes `is_definition` to hear of that.
    parsed definition(bool* is_definition);
    parsed bind(std::vector<binding<term>>&& bindings, bool recursive, term&& body, span start,
                std::size_t height) const;
    parsed function();
    std::vector<written_name> names_to_bind();  // One or more.
    void curry(const std::vector<written_name>& parameters, parsed& body) const;

    // Calls and their arguments, in read_calc_atoms.cpp.
    parsed keyword_call();
    void add_argument(parsed& call, span start);
    parsed argument();
    bool at_atom() const;
    parsed atom();
    parsed dereference(span start);
    parsed bracketed(span opening);
    void add_second_part(parsed& first, span opening);
    void close_bracket(span opening);

    void expect(token_kind kind, std::string_view text);
    [[noreturn]] void fail(std::string_view wanted, std::string_view hint = {}) const;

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

    span here() const { return tokens_.next().where; }

    span take() {
        tokens_.advance();
        return tokens_.previous().where;
    }

    lexer tokens_;
    std::size_t depth_ = 0;
};

}  // namespace calc::detail
