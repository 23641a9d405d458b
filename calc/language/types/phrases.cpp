// The top level: definitions and expressions, one after another.
#include <range/v3/algorithm/stable_sort.hpp>

#include "calc/language/types/cell_finder.hpp"
#include "calc/language/types/inference.hpp"
#include "calc/language/types/type_printer.hpp"

namespace calc::detail {
namespace {

// The Lets of `let (a, b) = p and c = q` are not in the order of the text, but their right sides
// tell what that is.
std::uint32_t place_in_text(const full_term& binder) {
    const auto* let = binder.as<Let<full_term>>();
    return (let != nullptr ? *let->t1 : binder).where.begin;
}

}  // namespace

void infer_program(const program& whole, const type_receiver& receive,
                   std::span<const phrase* const> earlier) {
    std::vector<const phrase*> all(earlier.begin(), earlier.end());
    for (const phrase& each : whole.phrases) all.push_back(&each);
    on_new_stack([&] {
        inference state(binders_of_cells(all));
        for (const phrase* each : earlier) state.infer_if_possible(*each);
        for (const phrase& each : whole.phrases) state.infer_phrase(each, receive);
    });
}

void inference::infer_phrase(const phrase& next, const type_receiver& receive) try {
    begin_phrase(next);
    if (next.is_definition) return infer_definition(next.term, receive);
    infer_expression(next.term, receive);
} catch (fault& problem) {
    if (problem.where == span()) problem.where = next.where;
    throw;
}

void inference::infer_if_possible(const phrase& next) try {
    infer_phrase(next, nullptr);
} catch (const fault&) {
    locals_.clear();
    if (!next.is_definition) return;
    for (const name var : names_defined(next.term)) defined_[var] = nullptr;
}

// A phrase is checked as the right side of a `let` is.
void inference::begin_phrase(const phrase& next) {
    level_ = top_level + 1;
    written_variables_ = decltype(written_variables_)();
    claims_.clear();
    for (const annotation& each : next.annotations)
        claims_[{each.where.begin, each.where.end}].push_back(&each.type);
}

void inference::infer_definition(const term& definition, const type_receiver& receive) {
    group names;
    for (const term* link : links_of(definition)) bind(*link, names);
    level_ = top_level;
    generalise_all(names);
    for (const bound_name& each : names) {
        locals_[each.var].pop_back();
        defined_[each.var] = each.has;
    }
    if (!receive) return;
    ranges::stable_sort(names, {},
                        [](const bound_name& each) { return place_in_text(*each.binder); });
    for (const bound_name& each : names) {
        if (each.var.text() == "_") {
            if (names.size() == 1) receive("", printed(each.has));
        } else if (!is_made_up(each.var)) {
            receive(each.var.text(), printed(each.has));
        }
    }
}

void inference::infer_expression(const term& t, const type_receiver& receive) {
    type* has = fresh();
    const may_allocate right_side = check(t, has);
    level_ = top_level;
    generalise_all({{name(), has, nullptr, right_side}});
    // A name alone is shown as it was defined, with the variables that its annotations wrote.
    if (const auto* variable = t.as<Variable>(); variable != nullptr && claims_.empty())
        has = type_of(variable->var, t.where);
    if (receive) receive("", printed(has));
}

std::string inference::printed(type* t) {
    return type_printer({t}, type_printer::answer, store_).print(t);
}

}  // namespace calc::detail
