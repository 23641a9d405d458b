#include "calc/course/programs/shrink.hpp"

#include <map>

#include "calc/course/model/model.hpp"
#include "calc/course/programs/nodes.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// Fewer nodes, then earlier constructors, then constants nearer to 0.
using simplicity = std::tuple<std::size_t, std::size_t, number>;

simplicity simplicity_of(const term& t) {
    simplicity measure;
    auto& [size, constructors, constants] = measure;
    for (const term* node : nodes_of(t)) {
        ++size;
        constructors += node->form.index();
        if (const auto* constant = node->as<Constant>())
            constants = constants + (constant->x < 0 ? 1 + constant->x * -2 : constant->x * 2);
    }
    return measure;
}

// Careless of scope, since each neighbour is tried before it is believed.
term with_put_in(term t, name var, const term& replacement) {
    if (t == term(Variable{var})) return replacement;
    for_each_subterm(t, [&](term& part) { part = with_put_in(std::move(part), var, replacement); });
    return t;
}

// What a constructor comes to after one step, more or less.
void add_reductions(const term& node, std::vector<term>& made) {
    if (const auto* let = node.as<Let<term>>())
        made.push_back(with_put_in(*let->t2, let->var_to_bind, *let->t1));
    if (const auto* letrec = node.as<Letrec<term>>())
        made.emplace_back(Let<term>{letrec->var_to_bind, letrec->t1, letrec->t2});
    if (const auto* group = node.as<Letrec_And<term>>()) {
        for (const auto& [var, t1] : group->bindings)
            made.emplace_back(Letrec<term>{var, t1, group->t2});
    }
    if (const auto* apply = node.as<Apply<term>>()) {
        if (const auto* lambda = apply->t1->as<Lambda<term>>())
            made.emplace_back(Let<term>{lambda->arg_var, apply->t2, lambda->body});
    }
    if (const auto* constant = node.as<Constant>(); constant != nullptr && constant->x != 0) {
        const std::int64_t n = std::stoll(constant->x.to_string());
        for (std::int64_t step = n / 2; step != 0; step /= 2) {
            made.emplace_back(Constant{step});
            made.emplace_back(Constant{n - step});
        }
    } else if (const auto value = run_model(node, {}).amount; value && value->is_integer()) {
        made.emplace_back(Constant{*value});
    }
}

std::vector<term> neighbours_of(const term& t) {
    std::vector<term> leaves{Constant{0}, Constant{1}, Constant{2}, Constant{-1}};
    for (const name var : names_used(t)) leaves.emplace_back(Variable{var});
    std::vector<term> neighbours;
    for (const term* node : nodes_of(t)) {
        std::vector<term> replacements = leaves;
        add_reductions(*node, replacements);
        for (const term* inner : nodes_of(*node)) {
            if (size_of(*inner) > 1) replacements.push_back(*inner);
        }
        for (const term& each : replacements) neighbours.push_back(with_node(t, node, each));
    }
    return neighbours;
}

// Those that are simpler than `limit`, the simplest first.
std::vector<term> simpler_than(const simplicity& limit, std::vector<term> terms) {
    std::multimap<simplicity, term*> order;
    for (term& each : terms) order.emplace(simplicity_of(each), &each);
    std::vector<term> sorted;
    for (const auto& [measure, each] : order) {
        if (measure < limit) sorted.push_back(std::move(*each));
    }
    return sorted;
}

term descend(term t, const first_showing& first) {
    while (auto next = first(simpler_than(simplicity_of(t), neighbours_of(t))))
        t = std::move(*next);
    return t;
}

// Each has one change to make it smaller, and one or two at random.
std::vector<term> detours_from(const term& t, variations& vary) {
    const std::vector<term> near = neighbours_of(t);
    std::vector<term> found;
    for (int tries = 0; tries < 1500; ++tries) {
        term other = vary.changed(tries % 3 == 0 ? t : near[vary.below(near.size())], {&t, 1});
        if (tries % 2 == 0) other = vary.changed(other, {&t, 1});
        if (other != t) found.push_back(std::move(other));
    }
    return simpler_than({size_of(t) + 1, 0, 0}, std::move(found));
}

}  // namespace

full_term shrink(full_term t, const first_showing& first, variations& vary, int detours) {
    term best = t = descend(std::move(t), first);
    for (int detour = 0; detour < detours; ++detour) {
        if (auto next = first(detours_from(t, vary))) t = descend(std::move(*next), first);
        if (simplicity_of(t) < simplicity_of(best)) best = t;
    }
    return best;
}

}  // namespace calc::detail
