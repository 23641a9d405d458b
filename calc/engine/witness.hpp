// What a run tells of itself as it fails. One that succeeds never comes here.
#pragma once

#include <functional>

#include "calc/engine/describe.hpp"

namespace calc::detail {

// The value of a parameter that so many newer bindings hide, or no object if that is not known.
using argument_finder = std::function<object(name parameter, std::size_t hidden_by)>;

class witness {
public:
    virtual ~witness() = default;
    virtual void wrong_value(object found) noexcept = 0;
    // The nearest comes first. `at` is in the function's body, and `depth` counts from 1.
    virtual void waiting_call(span at, std::int64_t depth,
                              const argument_finder& find) noexcept = 0;
};

inline witness* current_witness() { return now.running->failure_witness; }

template <class assignment>
object argument_in(const assignment& g, name parameter, std::size_t hidden_by) {
    for (const auto* link = g.outermost(); link != nullptr; link = link->rest.outermost()) {
        if (link->var == parameter && hidden_by-- == 0) return object_of(link->value);
    }
    return {};
}

template <class assignment>
[[gnu::noinline]] void report_waiting_call(span at, const assignment& g) noexcept {
    if (current_witness() == nullptr) return;
    current_witness()->waiting_call(at, now.running->depth(),
                                    [&](name parameter, std::size_t hidden_by) {
                                        return argument_in(g, parameter, hidden_by);
                                    });
}

}  // namespace calc::detail
