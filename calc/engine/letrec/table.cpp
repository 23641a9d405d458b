#include "calc/engine/letrec/table.hpp"

#include <array>

namespace calc::detail {

// Each of these engines is made in the strategy's own file.
// clang-format off
constexpr auto strategy_table = std::to_array<strategy>({
    {.name = "recursive-closure", .make = make_engine<struct recursive_closure>,
     .summary = "each lookup rebuilds the closure with itself in scope; no cycle"},
    {.name = "cyclic", .make = make_engine<struct cyclic>,
     .summary = "the closure's saved assignment holds the closure itself"},
    {.name = "naive", .make = make_engine<struct naive>,
     .summary = "the flawed first try: the closure sees only the original closure",
     .is_sound = false},
    {.name = "reevaluate", .make = make_engine<struct reevaluate>,
     .summary = "each lookup evaluates the right side again"},
    {.name = "backpatch", .make = make_engine<struct backpatch>,
     .summary = "an empty box is bound first, and filled with the right side's value",
     .is_default_in_flang = true},
    {.name = "y-combinator", .make = make_engine<struct y_combinator>,
     .summary = "rewritten to use Z; inside the right side the name is a stand-in function"},
    {.name = "substitution", .make = make_engine<struct substitution>,
     .summary = "the letrec itself is put in for the name, and unfolds when reached",
     .has_assignment = false, .has_variables = false},
    {.name = "compiled", .make = make_engine<struct compiling>,
     .summary = "the answers of backpatch, with slots and flat closures; a step is a call",
     .has_assignment = false, .steps_through_terms = false},
});
// clang-format on

std::span<const strategy> strategies() { return strategy_table; }

}  // namespace calc::detail
