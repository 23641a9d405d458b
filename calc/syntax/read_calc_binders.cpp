// The calculator syntax: let, letrec and lambda.
#include "calc/core/text.hpp"
#include "calc/syntax/calc_parser.hpp"

namespace calc::detail {

using enum token_kind;

parsed calc_parser::definition(bool* is_definition) {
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

parsed calc_parser::bind(std::vector<binding<term>>&& bindings, bool recursive, term&& body,
                         span start, std::size_t height) const {
    if (bindings.size() > 1) {
        return made(Letrec_And<term>{std::move(bindings), std::move(body)}, start, height);
    }
    auto& [var, t1] = bindings[0];
    if (recursive) return made(Letrec<term>{var, std::move(t1), std::move(body)}, start, height);
    return made(Let<term>{var, std::move(t1), std::move(body)}, start, height);
}

parsed calc_parser::function() {
    const span start = take();
    const std::vector<written_name> parameters = names_to_bind();
    expect(arrow, "->");
    parsed body = inner_expression(precedence::sequence);
    curry(parameters, body);
    body.t.where = tokens_.since(start);
    return body;
}

std::vector<written_name> calc_parser::names_to_bind() {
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
        fail("a name", "only plain names are bound, as in `f x y`; `fst` and `snd` open a pair");
    }
    if (names.empty()) fail("a name");
    return names;
}

void calc_parser::curry(const std::vector<written_name>& parameters, parsed& body) const {
    for (std::size_t index = parameters.size(); index-- > 0;) {
        const auto [var, where] = parameters[index];
        body = made(Lambda<term>{var, std::move(body.t)}, where, above({body.height}));
    }
}

}  // namespace calc::detail
