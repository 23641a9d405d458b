// Random programs, for the grader and the tests. They use four names, so shadowing is everywhere.
// Most are well typed and closed, and under lexical scope all of them end.
#pragma once

#include "calc/language/term/fields.hpp"

namespace calc::detail {

struct term_shape {
    int stage = 4;  // Only constructors of this stage and earlier ones appear.
    int depth = 5;
    bool letrec_binds_only_lambdas = false;
};

// The same seed gives the same term on every system. Its value is a number or a boolean.
full_term random_term(unsigned seed, const term_shape& shape = {});

}  // namespace calc::detail
