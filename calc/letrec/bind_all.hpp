// For the strategies that bind a `letrec ... and ...` to plain closures.
#pragma once

#include "calc/engine/engine_for.hpp"

namespace calc::detail {

// `g` with each name of the group bound to the closure in the same place.
template <class L>
typename L::assignment bind_all(const Letrec_And<typename L::term>& t,
                                const std::vector<Closure<L>>& closures, typename L::assignment g) {
    labour(closures.size());
    for (std::size_t index = 0; index < closures.size(); ++index) {
        g = g.extend(t.bindings[index].var_to_bind, typename L::expressed_value(closures[index]));
    }
    return g;
}

}  // namespace calc::detail
