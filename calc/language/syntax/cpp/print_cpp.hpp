// A term as C++, for pasting into a test: Let{'x', Constant{1}, Variable{'x'}}
#pragma once

#include <string>

#include "calc/language/term/term.hpp"

namespace calc::detail {

// One line that compiles inside the namespace of a plain stage. Throws a fault for what no plain
// stage has: `/`, or an integer past 64 bits.
std::string print_cpp(const full_term& t);

}  // namespace calc::detail
