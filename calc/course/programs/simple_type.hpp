// The strictest type check that an evaluator may make before it runs a program.
#pragma once

#include "calc/language/term/term.hpp"

namespace calc::detail {

// Whether a term of stage 4 has a type even without let-polymorphism. Each free variable may have
// any one type.
bool has_simple_type(const full_term& t);

}  // namespace calc::detail
