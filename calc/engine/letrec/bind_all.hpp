// For the strategies that bind a `letrec ... and ...` to plain closures.
#pragma once

#include <unordered_map>

#include "calc/engine/engine_for.hpp"

namespace calc::detail {

template <class L>
std::vector<Closure<L>> closures_of(const Letrec_And<typename L::term>& t,
                                    const typename L::assignment& g) {
    std::vector<Closure<L>> closures;
    closures.reserve(t.bindings.size());
    for (const auto& each : t.bindings) closures.push_back(expect<Closure<L>>(each.t1, g));
    return closures;
}

// New closures, with what `extend` makes of each savedg. It is called once for each different one.
template <class L>
std::vector<Closure<L>> with_each_savedg(const std::vector<Closure<L>>& closures, auto extend) {
    std::unordered_map<const void*, typename L::assignment> extended;
    std::vector<Closure<L>> new_closures;
    new_closures.reserve(closures.size());
    for (const auto& [lambda, savedg] : closures) {
        const auto [entry, is_new] = extended.try_emplace(savedg.outermost());
        if (is_new) entry->second = extend(savedg);
        new_closures.emplace_back(lambda, entry->second);
    }
    return new_closures;
}

// `g` with each name of the group bound to the closure in the same place.
template <class L>
typename L::assignment bind_all(const Letrec_And<typename L::term>& t,
                                const std::vector<Closure<L>>& closures, typename L::assignment g) {
    charge_steps(closures.size());
    for (std::size_t index = 0; index < closures.size(); ++index) {
        g = g.extend(t.bindings[index].var_to_bind, typename L::expressed_value(closures[index]));
    }
    return g;
}

}  // namespace calc::detail
