// A precedence-climbing parser for the calculator syntax.
#pragma once

#include <algorithm>

#include "calc/language/syntax/calc/bound_names.hpp"
#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/syntax/reading.hpp"
#include "calc/language/syntax/sugar.hpp"

namespace calc::detail {

struct parsed {
    full_term t;
    std::size_t height = 0;  // A chain such as 1 + 1 + 1 nests the term, though not the parser.
};

// A name, or a pair of patterns with a name made up for it.
struct pattern_part {
    name var;
    span where;
    std::optional<std::pair<std::size_t, std::size_t>> halves{};  // Their places in the pattern.
    std::vector<written_type> types{};
};
using pattern = std::vector<pattern_part>;  // The whole comes last.

class calc_parser {
public:
    calc_parser(lexer tokens, const defined_names& defined)
        : tokens_(std::move(tokens)),
          bound_(tokens_, defined),
          has_constructors_(names_own_constructor(tokens_, defined)) {}
    program phrases();

private:
    using term = full_term;

    // Phrases and operators, in read_calc.cpp.
    phrase next_phrase();
    std::optional<precedence> next_precedence() const;
    parsed expression(precedence loosest);  // Its operators bind at least that tightly.
    parsed inner_expression(precedence loosest);
    void add_operand(parsed& left, span start);
    parsed unary();
    parsed negation();
    parsed conditional();
    parsed change();

    // The forms that bind names, in read_calc_binders.cpp.
    // Only a whole phrase may lack its `in`. It passes `is_definition`, which is set if so.
    parsed definition(bool* is_definition);
    struct definition_head {
        lets bindings;
        std::vector<pattern> patterns;
        std::size_t height = 0;
        bool is_recursive = false;
    };
    void add_binding(definition_head& head);
    parsed right_side();
    void bind(definition_head&& head, parsed& body, span start);
    bool at_alias() const;
    parsed alias(span start, bool* is_definition);
    parsed body(span start, bool* is_definition);
    parsed function();
    std::vector<pattern> parameters();
    void curry(std::vector<pattern>&& parameters, parsed& body, std::optional<span> outermost);
    cell_name variable();

    // Patterns and types, in read_calc_patterns.cpp.
    void tuple_pattern(pattern& parts);
    void simple_pattern(pattern& parts);
    void unpack(const pattern& parts, lets& bindings);
    void annotate(span where, written_type type);
    written_type type();
    void add_type(written_type& words);
    void add_simple_type(written_type& words);

    // Calls and their arguments, in read_calc_atoms.cpp.
    parsed keyword_call();
    void add_argument(parsed& call, span start);
    parsed argument();
    bool at_atom() const;
    parsed atom();
    parsed dereference(span start);
    parsed quoted_field(span start);
    parsed list_field(span opening);
    parsed bracketed(span opening);
    void add_other_parts(parsed& first, span start, bool is_bracketed);
    void close_bracket(span opening);

    // Warnings, in read_calc_warnings.cpp.
    struct open_form {
        span keyword, whole;
        std::uint32_t tail = 0;  // Where the last part of the innermost such form begins.
    };
    void end_open_form(span keyword, span start, span tail);
    bool ends_open_form() const;
    void warn_of_comma(const open_form& ended, span comma, span rest);
    bool plainly_gives_no_unit(const term& branch) const;
    void check_lone_branch(span keyword, const term& branch);

    // Whether the next token is this word, in a program that does not bind it.
    bool at_new_word(std::string_view word) const { return tokens_.at(word) && !bound_.has(word); }
    bool at_end_word() const { return open_begins_ > 0 && tokens_.at("end"); }

    void expect(token_kind kind, std::string_view text);
    [[noreturn]] void fail(std::string_view wanted, std::string_view hint = {}) const;

    // Every cycle of calls in the parser passes through here.
    template <class function_type>
    auto nested(function_type parse) {
        struct level {
            std::size_t& depth;
            ~level() { --depth; }
        };
        const level entered{++depth_};
        check_nesting(depth_, here());
        return deeper(parse);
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
    bound_names bound_;
    bool has_constructors_;
    std::size_t depth_ = 0, open_begins_ = 0, long_patterns_ = 0;
    open_form last_open_;
    std::vector<annotation> annotations_;  // Of the phrase in hand.
    program result_;
};

}  // namespace calc::detail
