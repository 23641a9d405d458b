// The rewriting behind the y-combinator strategy.
#pragma once

#include <optional>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// The same program, with Z in the place of each Letrec and Letrec_And.
full_term without_letrec(const full_term& t);

// f, if the term is  Z (lambda f -> t1).
std::optional<name> function_given_to_z(const full_term& t);
// Whether the term is  h (lambda v -> x x v)  inside Z.
bool is_unfolding_of_z(const full_term& t);
// Whether the rewriting made this function, or the function that this term calls.
bool is_work_of_z(const full_term& t);

}  // namespace calc::detail
