// What each kind of value and bound value points to, for the cycle collector.
#pragma once

#include "calc/engine/values.hpp"

namespace calc::detail {

template <class... kinds>
void list_parts(const variant<kinds...>& sum, pointees& parts) {
    match(sum, [&](const auto& each) { list_parts(each, parts); });
}

// These point to nothing in the heap. All but the first three are the fields of terms.
template <class plain>
requires has_alternative<
    variant<Int, Bool, Unit, number, bool, std::size_t, name, cell_name, relation>, plain>
void list_parts(const plain& /*it*/, pointees& /*parts*/) {}

// clang-format off
template <class L> void list_parts(const Closure<L>& it, pointees& parts) { list_parts(it.savedg, parts); }
template <class L> void list_parts(const Pair<L>& it, pointees& parts) { list_parts(it.parts, parts); }
template <class L> void list_parts(const Box<L>& it, pointees& parts) { list_parts(it.place, parts); }
template <class L> void list_parts(const Nonrecursive<L>& it, pointees& parts) { list_parts(it.value, parts); }
template <class L> void list_parts(const In_Cell<L>& it, pointees& parts) { list_parts(it.place, parts); }
template <class L> void list_parts(const Recursive_Closure<L>& it, pointees& parts) { list_parts(it.savedg, parts); }
template <class L> void list_parts(const Recursive_Closure_In_Group<L>& it, pointees& parts) { list_parts(it.group, parts); }
// clang-format on

}  // namespace calc::detail
