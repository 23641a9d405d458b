// Let-polymorphism: which variables of a type are generic, and new copies of those for each use.
#pragma once

#include "calc/language/types/type.hpp"

namespace calc::detail {

// Makes generic the variables above `level`, which nothing outside the right side mentions.
void generalise(type* t, int level, type_store& store);

// The relaxed value restriction. A right side that may have made a box must keep one type for all
// that could be put into it: each variable inside a `ref`, or to the left of an arrow.
void restrict_inputs(type* t, int level, type_store& store);

// A copy of `t`, with a new variable for each generic one.
type* instantiate(type* t, int level, type_store& store);

}  // namespace calc::detail
