// Shrinking: from a program that shows a bug, finds a smaller one that still does.
#pragma once

#include <algorithm>
#include <functional>
#include <map>

#include "calc/testing/scope.hpp"

namespace calc::testing::detail {

// Fewer constructors is simpler. After that, fewer other parts, and numbers nearer to 0.
inline std::pair<std::size_t, double> simplicity_of(const tree& t) {
    std::pair<std::size_t, double> measure(t.kind == form::term ? 1 : 0,
                                           t.is("Letrec") || t.is("Variable") ? 4 : 1);
    if (t.kind == form::number) measure.second += std::abs(std::atof(t.text.c_str()) - 0.25);
    for (const tree& part : t.parts) {
        const auto [size, rest] = simplicity_of(part);
        measure = {measure.first + size, measure.second + rest};
    }
    return measure;
}

// Adds t and everything inside it to `all`.
inline void list_nodes(tree& t, std::vector<tree*>& all) {
    all.push_back(&t);
    for (tree& part : t.parts) list_nodes(part, all);
}

// This is careless of scope, since each smaller program is tried before it is believed.
inline tree with_put_in(tree t, const std::string& var, const tree& replacement) {
    if (t.is("Variable") && t.parts[0].text == var) return replacement;
    for (tree& part : t.parts) part = with_put_in(std::move(part), var, replacement);
    return t;
}

// What could stand in the place of t.
inline std::vector<tree> replacements_for(tree& t) {
    std::vector<tree> found;
    if (t.kind == form::number) {
        const std::int64_t n = std::atoll(t.text.c_str());
        for (const std::int64_t nearer :
             {std::int64_t{0}, std::int64_t{1}, n / 2, n - (n < 0 ? -1 : 1)})
            found.emplace_back(form::number, std::to_string(nearer));
    }
    for (std::size_t at = 0; t.kind == form::list && at < t.parts.size(); ++at) {
        std::vector<tree>& rest = found.emplace_back(t).parts;
        rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(at));
    }
    if (t.kind != form::term) return found;

    found = {constant(0),   constant(1),   constant(2),  constant(trial_run::number_from(t)),
             variable("x"), variable("y"), variable("f")};
    std::vector<tree*> inside;
    list_nodes(t, inside);
    for (const tree* each : inside) {
        if (each->kind == form::term && size_of(*each) > 1) found.push_back(*each);
    }
    const std::vector<tree>& parts = t.parts;
    if (t.is("Let") && parts.size() == 3)
        found.push_back(with_put_in(parts[2], parts[0].text, parts[1]));
    if (t.is("Letrec") && parts.size() == 3)
        found.push_back(node("Let", parts[0], parts[1], parts[2]));
    if (t.is("Apply") && parts.size() == 2 && parts[0].is("Lambda") && parts[0].parts.size() == 2)
        found.push_back(node("Let", parts[0].parts[0], parts[1], parts[0].parts[1]));
    return found;
}

// Goes on to the simplest program, one replacement away, that still shows the bug, until none does.
inline tree shrink(tree t, const std::function<bool(const tree&)>& shows_bug) {
    const auto limit = simplicity_of(t);
    std::multimap<std::pair<std::size_t, double>, tree> simpler;
    std::vector<tree*> nodes;
    list_nodes(t, nodes);
    for (tree* place : nodes) {
        for (tree& each : replacements_for(*place)) {
            std::swap(*place, each);
            if (const auto measure = simplicity_of(t); measure < limit && is_closed(t))
                simpler.emplace(measure, t);
            std::swap(*place, each);
        }
    }
    for (const auto& [measure, each] : simpler) {
        if (trial_run::ends(each) && shows_bug(each)) return shrink(each, shows_bug);
    }
    return t;
}

}  // namespace calc::testing::detail
