// Remembers a binding that closes a cycle, so that the collector can open it again.
#pragma once

#include "calc/engine/parts.hpp"

namespace calc::detail {

template <class L>
struct loop : knot, counted {
    // Binds the newest variable of `g` to the closure.
    static void tie(const typename L::assignment& g, const Closure<L>& closure) {
        const auto tied = shared<loop>::make();
        tied->g = g;
        tied->self = tied;
        tied->enlist();
        g.newest() = typename L::expressed_value(closure);
    }

    place closes() noexcept override { return {pointee_of(*g.outermost()), 1}; }
    void cut() noexcept override {
        g.newest() = typename L::expressed_value(Unit());
        std::exchange(self, {});
    }

    typename L::assignment g;
    shared<loop> self;
};

}  // namespace calc::detail
