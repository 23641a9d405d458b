// A misspelt keyword is read as an argument, so a program may run with a meaning nobody intended.
#pragma once

#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

// The warning for the first name that nothing binds, that is nearly `else`, `then`, `in` or `and`,
// and in whose place that keyword could stand. `stuck` is the text's syntax error, if it has one.
std::optional<fault> misspelling_in(const source& file, const defined_names& defined,
                                    std::optional<span> stuck);

}  // namespace calc::detail
