// Random programs that try what a compiler can get wrong: calls with too few or too many arguments,
// the order of effects and of errors, letrecs of any right side, and numbers near a word's end.
#pragma once

#include <string>

namespace calc::tests {

struct program_shape {
    int phrases = 1;
    int mistake_rarity = 0;  // One term in this many has the wrong type. 0 is none.
    int repeats = 1;         // How often each expression runs, keeping all its values.
};

// The same seed gives the same text on every system, and every program ends.
std::string random_program(unsigned seed, const program_shape& shape);

}  // namespace calc::tests
