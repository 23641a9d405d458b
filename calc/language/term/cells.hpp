// What can be told about stage 7's cells without running anything.
#pragma once

#include <unordered_set>

#include "calc/language/term/definitions.hpp"

namespace calc::detail {

// The first form of stage 7 in `t`, or null.
const full_term* first_with_cell(const full_term& t);
inline bool uses_cells(const full_term& t) { return first_with_cell(t) != nullptr; }
// Whether it has a form that changes a box or a variable.
bool has_effects(const full_term& t);

// The names of the variables that `t` changes or aliases.
std::unordered_set<name> cells_named(const full_term& t);

// Throws a `syntax` fault if one of those is bound by a letrec, which gives it no cell.
void check_cells(const full_term& t, const defined_names& defined = {});
std::string has_no_cell(name var);

}  // namespace calc::detail
