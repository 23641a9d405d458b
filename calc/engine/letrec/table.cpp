#include "calc/engine/letrec/table.hpp"

#include <array>

namespace calc::detail {

// Each of these engines is made in the strategy's own file.
// clang-format off
constexpr auto strategy_table = std::to_array<strategy>({
    {"recursive-closure", make_engine<struct recursive_closure>, "each lookup rebuilds the closure with itself in scope; no cycle"},
    {"cyclic", make_engine<struct cyclic>, "the closure's saved assignment holds the closure itself"},
    {"naive", make_engine<struct naive>, "the flawed first try: the closure sees only the original closure"},
    {"reevaluate", make_engine<struct reevaluate>, "each lookup evaluates the right side again"},
    {"backpatch", make_engine<struct backpatch>, "an empty box is bound first, and filled with the right side's value"},
    {"y-combinator", make_engine<struct y_combinator>, "rewritten to use Z; inside the right side the name is a stand-in function"},
    {"substitution", make_engine<struct substitution>, "the letrec itself is put in for the name, and unfolds when reached", false, true, false},
    {"compiled", make_engine<struct compiling>, "the answers of backpatch, with slots and flat closures; a step is a call", false, false},
});
// clang-format on

std::span<const strategy> strategies() { return strategy_table; }

}  // namespace calc::detail
