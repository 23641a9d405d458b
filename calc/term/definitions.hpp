// The parts of the forms that bind names: Let, Letrec, Letrec_And and Lambda.
#pragma once

#include <vector>

#include "calc/term/fields.hpp"

namespace calc::detail {

// None for a form that binds nothing.
std::vector<name> names_bound(const full_term& t);

bool is_letrec(const full_term& t);

// The last subterm.
const full_term& body_of(const full_term& t);
full_term& body_of(full_term& t);

// Whether the names that `t` binds are in scope in this immediate subterm of it.
bool binds_in(const full_term& t, const full_term& part);

}  // namespace calc::detail
