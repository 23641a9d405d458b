// Random programs that are made with no regard to types, so that some have one and most do not.
#pragma once

#include <string>

namespace calc::tests {

enum class dialect {
    ocaml,      // What OCaml reads too. Each function's body begins with `tick;`.
    with_cells  // Also stage 7, and a letrec of any right side.
};

// The same seed gives the same text on every system. Each phrase is a line that ends in `;;`.
std::string untyped_program(unsigned seed, dialect wanted);

}  // namespace calc::tests
