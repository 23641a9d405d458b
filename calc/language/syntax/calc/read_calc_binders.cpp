// The calculator syntax: let, letrec, alias and lambda.
#include <range/v3/algorithm/any_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_parser.hpp"

namespace calc::detail {

using enum token_kind;

// definition = alias | ("let" "rec"? | "letrec") binding ("and" binding)* body
parsed calc_parser::definition(bool* is_definition) {
    definition_head head{{}, {}, 0, tokens_.at(letrec)};
    const span start = take();
    if (!head.is_recursive && at_alias()) return alias(start, is_definition);
    // In `let rec = 1`, `rec` is a name like any other.
    if (!head.is_recursive && tokens_.at("rec")) {
        lexer ahead = tokens_.from(here());
        ahead.advance();
        head.is_recursive = ahead.at(word) || ahead.at(open);
        if (head.is_recursive) tokens_.advance();
    }
    do {
        add_binding(head);
    } while (tokens_.accept(and_));
    parsed rest = body(start, is_definition);
    bind(std::move(head), rest, start);
    return rest;
}

// binding = (name parameters | tuple-pattern) (":" type)? "=" right-side
void calc_parser::add_binding(definition_head& head) {
    pattern left;
    const bool may_be_function = tokens_.at(word);
    tuple_pattern(left);
    if (head.is_recursive && is_made_up(left.back().var))
        throw fault(error_kind::syntax, "a `letrec` binds only plain names", left.back().where);
    std::vector<pattern> given;
    if (may_be_function && left.size() == 1) given = parameters();
    written_type result = tokens_.accept(colon) ? type() : written_type();
    const auto is_be = [](const pattern& each) { return each.back().var.text() == "be"; };
    if (!tokens_.at(equal) && ranges::any_of(given, is_be))
        fail("`=`", "write `=` in place of `be`, as in `let x = 1 in`");
    expect(equal, "=");

    parsed value = right_side();
    if (!result.empty()) annotate(value.t.where, std::move(result));
    curry(std::move(given), value, std::nullopt);
    for (written_type& each : left.back().types) annotate(value.t.where, std::move(each));
    head.height = std::max(head.height, value.height);
    head.bindings.push_back({left.back().var, std::move(value.t)});
    head.patterns.push_back(std::move(left));
}

// right-side = expression other-parts?
parsed calc_parser::right_side() {
    const span start = here();
    parsed value = inner_expression(precedence::sequence);
    if (tokens_.at(comma)) add_other_parts(value, start, false);
    return value;
}

// body = "in" expression, or nothing if the definition is a whole phrase
parsed calc_parser::body(span start, bool* is_definition) {
    if (is_definition != nullptr && !tokens_.at(in)) {
        *is_definition = true;
        return made(Constant{0}, start);
    }
    expect(in, "in");
    const span tail = here();
    parsed rest = inner_expression(precedence::sequence);
    end_open_form(start, start, tail);
    return rest;
}

void calc_parser::bind(definition_head&& head, parsed& body, span start) {
    std::unordered_set<name> group;
    for (const pattern& left : head.patterns) {
        for (const pattern_part& part : left) {
            if (head.is_recursive) add_to_group(group, part.var, part.where);
            if (!head.is_recursive && head.patterns.size() > 1 && !is_made_up(part.var) &&
                part.var.text() != "_")
                add_to_group(group, part.var, part.where, "`let`");
        }
    }
    const std::size_t parts = std::max(head.height, body.height);
    if (head.is_recursive) {
        body = {recursively(std::move(head.bindings), std::move(body.t), tokens_.since(start)),
                above({parts})};
        return;
    }
    lets all = at_once(std::move(head.bindings));
    for (const pattern& left : head.patterns) unpack(left, all);
    body.height = above({parts + all.size() - 1});
    body.t = in_turn(std::move(all), std::move(body.t), tokens_.since(start));
}

// `let w alias y = …` defines a function.
bool calc_parser::at_alias() const {
    lexer ahead = tokens_.from(here());
    return ahead.accept(word) && ahead.at("alias") && ahead.accept(word) && ahead.accept(word) &&
           !ahead.at(equal) && !bound_.has("alias");
}

// alias = "let" variable "alias" variable body
parsed calc_parser::alias(span start, bool* is_definition) {
    const name var_to_bind = variable();
    tokens_.advance();
    const cell_name var = variable();
    parsed rest = body(start, is_definition);
    return made(Alias<term>{var_to_bind, var, std::move(rest.t)}, start, above({rest.height}));
}

// variable = name
cell_name calc_parser::variable() {
    if (!tokens_.accept(word)) fail("the name of a variable", "only a variable has a cell");
    return {name_in(tokens_.previous()), tokens_.previous().where};
}

// function = ("lambda" | "fun") simple-pattern+ "->" expression
parsed calc_parser::function() {
    const span start = take();
    std::vector<pattern> given = parameters();
    if (given.empty()) simple_pattern(given.emplace_back());  // It fails, and says why.
    if (tokens_.at(comma)) fail("`->`", "write `lambda x y ->`, or for a pair `lambda (x, y) ->`");
    expect(arrow, "->");
    const span tail = here();
    parsed inside = inner_expression(precedence::sequence);
    end_open_form(start, start, tail);
    curry(std::move(given), inside, tokens_.since(start));
    return inside;
}

// parameters = simple-pattern*
std::vector<pattern> calc_parser::parameters() {
    std::vector<pattern> given;
    while (tokens_.at(word) || tokens_.at(open)) {
        check_nesting(given.size(), here());
        simple_pattern(given.emplace_back());
    }
    return given;
}

void calc_parser::curry(std::vector<pattern>&& parameters, parsed& body,
                        std::optional<span> outermost) {
    for (; !parameters.empty(); parameters.pop_back()) {
        pattern_part& whole = parameters.back().back();
        lets parts;
        unpack(parameters.back(), parts);
        body.height = above({body.height + parts.size()});
        const span where =
            parameters.size() == 1 && outermost ? *outermost : tokens_.since(whole.where);
        term inside = in_turn(std::move(parts), std::move(body.t), where);
        body.t = {Lambda<term>{whole.var, std::move(inside)}, where};
        for (written_type& each : whole.types) {
            each.insert(each.end(), {{"_", 0, whole.where}, {"->", 2, whole.where}});
            annotate(where, std::move(each));
        }
    }
}

}  // namespace calc::detail
