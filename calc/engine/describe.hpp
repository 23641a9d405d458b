// How each kind of value, bound value and assignment looks to the views.
#pragma once

#include "calc/engine/assignments/function.hpp"
#include "calc/engine/assignments/list.hpp"
#include "calc/engine/object.hpp"
#include "calc/engine/values.hpp"

namespace calc::detail {

inline description describe(const number& n) { return {.kind = shape::number, .amount = n}; }
inline description describe(Bool b) { return {shape::word, b.value ? "true" : "false"}; }
inline description describe(Unit /*unit*/) { return {shape::word, "()"}; }
inline description describe(const name& var) { return {shape::word, var.text()}; }

template <class... kinds>
description describe(const variant<kinds...>& sum) {
    return match(sum, [](const auto& each) { return describe(each); });
}

template <class thing>
object object_of(const thing& it) {
    return {&it, [](const void* address) { return describe(*static_cast<const thing*>(address)); }};
}

template <class link>
description describe_link(const link* first, shape kind) {
    if (first == nullptr) return {shape::empty_assignment};
    return {kind,
            first->var.text(),
            {first, nullptr},
            {{"value", object_of(first->value), part_role::value},
             {"rest", object_of(first->rest), part_role::rest}}};
}

template <class L>
description describe(const list_assignment<L>& g) {
    return describe_link(g.outermost(), shape::binding);
}

template <class L>
description describe(const function_assignment<L>& g) {
    return describe_link(g.outermost(), shape::wrapper);
}

// A closure is only two pointers, and is copied freely. Copies count as one closure.
template <class L>
description describe(const Closure<L>& closure) {
    return {shape::closure,
            "Closure",
            {closure.lambda, closure.savedg.outermost()},
            {{"savedg", object_of(closure.savedg), part_role::savedg}},
            refer_to(*closure.lambda)};
}

template <class L>
description describe(const Nonrecursive<L>& bound) {
    return describe(bound.value);
}

template <class L>
description describe(const Recursive_Closure<L>& bound) {
    return {.kind = shape::recipe,
            .label = "Recursive_Closure",
            .id = {&bound, nullptr},
            .parts = {{"self_var", object_of(bound.self_var)},
                      {"savedg", object_of(bound.savedg), part_role::savedg}},
            .code = refer_to(*bound.lambda),
            .on_lookup = "closure rebuilt: a new Closure, with {0} added to its savedg"};
}

template <class L>
description describe(const Recursive_Closure_In_Group<L>& bound) {
    description member = describe(bound.group->closures[bound.index]);
    member.on_lookup = "closure rebuilt: a new Closure, with {0}'s whole group added to its savedg";
    return member;
}

template <class L>
description describe(const Pair<L>& pair) {
    const auto& halves = *pair.parts;
    return describe_pair(&halves, object_of(halves.first), object_of(halves.second));
}

template <class L>
description describe(const Box<L>& box) {
    return describe_box(shape::box, "ref", box.place.get(), object_of(box.place->contents));
}

template <class L>
description describe(const In_Cell<L>& bound) {
    return describe_box(shape::cell, "cell", bound.place.get(), object_of(bound.place->contents));
}

}  // namespace calc::detail
