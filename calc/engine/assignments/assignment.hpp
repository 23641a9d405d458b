// An assignment says what each variable is bound to. It is never changed: extending one makes a
// new one that shares the old.
#pragma once

#include <concepts>

#include "calc/core/name.hpp"
#include "calc/memory/machine.hpp"

namespace calc::detail {

template <class assignment, class bound_value>
concept assignment_to = std::default_initializable<assignment> &&
    requires(const assignment g, name var, bound_value value) {
    { g.extend(var, value) } -> std::same_as<assignment>;
    { g.find(var) } -> std::same_as<const bound_value*>;  // Null if `var` is unbound.
    { g.newest() } -> std::same_as<bound_value&>;         // For tying a knot, and nothing else.
};

[[noreturn]] void unbound(name var);
[[noreturn]] void uninitialized(name var);

// OCaml's `List.assoc var g`.
[[gnu::always_inline]] inline const auto& lookup(name var, const auto& g) {
    const auto* bound = g.find(var);
    if (bound == nullptr) [[unlikely]]
        unbound(var);
    return *bound;
}

}  // namespace calc::detail
