// Hints are worked out after the error, from where it lies in the program, so no clause knows them.
#pragma once

#include "calc/session/history.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

// It may also get a better message and place, where OCaml has what the program wants.
fault with_hint(fault problem, const history& so_far, const setup& chosen);

// For a term that ends in a call, and has come to a function that waits for more. May be empty.
std::string hint_for_value(object value, const full_term& t, const history& so_far);

}  // namespace calc::detail
