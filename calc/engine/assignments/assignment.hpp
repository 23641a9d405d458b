// An assignment says what each variable is bound to. Extending one makes a new one that shares the
// old. A binding is changed only to tie a knot, or to give its variable a cell.
#pragma once

#include <concepts>

#include "calc/base/core/name.hpp"
#include "calc/base/memory/machine.hpp"

namespace calc::detail {

template <class assignment, class bound_value>
concept assignment_to = std::default_initializable<assignment> &&
    requires(const assignment g, name var, bound_value value) {
    { g.extend(var, value) } -> std::same_as<assignment>;
    { g.find(var) } -> std::same_as<bound_value*>;  // Null if `var` is unbound.
    { g.newest() } -> std::same_as<bound_value&>;
};

[[noreturn]] void unbound(name var);
[[noreturn]] void uninitialized(name var);
[[noreturn]] void no_cell(name var);

// OCaml's `List.assoc var g`.
inline auto& lookup(name var, const auto& g) {
    auto* bound = g.find(var);
    if (bound == nullptr) [[unlikely]]
        unbound(var);
    return *bound;
}

}  // namespace calc::detail
