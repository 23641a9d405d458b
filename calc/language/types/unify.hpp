// Unification: making two types equal, by deciding what their variables stand for.
#pragma once

#include <optional>

#include "calc/language/types/type.hpp"

namespace calc::detail {

// Two parts that cannot be equal. If the first is a variable, it occurs inside the second.
struct clash {
    type* first;
    type* second;
};

// Nothing if it succeeds. What was decided before a clash stays decided.
std::optional<clash> unify(type* actual, type* wanted, type_store& store);

// Brings the variables of `t` down to `level`, so that no `let` inside that level generalises them.
void lower(type* t, int level, type_store& store);

}  // namespace calc::detail
