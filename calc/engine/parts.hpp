// What each kind of value, bound value and assignment points to, for the cycle collector.
#pragma once

#include <concepts>

#include "calc/engine/values.hpp"

namespace calc::detail {

template <class... kinds>
void list_parts(const variant<kinds...>& sum, pointees& parts) {
    match(sum, [&](const auto& each) { list_parts(each, parts); });
}

// An assignment, or a link of one.
template <class assignment>
requires requires(assignment g) { g.outermost(); }
void list_parts(const assignment& g, pointees& parts) {
    if (g.outermost() != nullptr) parts.push_back(pointee_of(*g.outermost()));
}
template <std::derived_from<binding_tally> link>
void list_parts(const link& it, pointees& parts) {
    list_parts(it.rest, parts);
    list_parts(it.value, parts);
}

// A Closure, a Recursive_Closure or the like.
template <class closure>
requires requires(closure it) { it.savedg; }
void list_parts(const closure& it, pointees& parts) { list_parts(it.savedg, parts); }

// A Box or the like.
template <class box>
requires requires(box it) { it.place; }
void list_parts(const box& it, pointees& parts) { list_parts(it.place, parts); }

// clang-format off
template <class L> void list_parts(const Nonrecursive<L>& it, pointees& parts) { list_parts(it.value, parts); }
template <class L> void list_parts(const Pair<L>& it, pointees& parts) { list_parts(it.parts, parts); }
template <class L> void list_parts(const Recursive_Closure_In_Group<L>& it, pointees& parts) { list_parts(it.group, parts); }
// clang-format on

// What those point to lists its own parts.
template <class cell>
requires requires(cell it, pointees parts) { it.list_own_parts(parts); }
void list_parts(const cell& it, pointees& parts) { it.list_own_parts(parts); }

}  // namespace calc::detail
