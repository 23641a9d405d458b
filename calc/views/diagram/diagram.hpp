// The bindings, closures, boxes and pairs of a run, in Graphviz's DOT language.
#pragma once

#include <string>

#include "calc/session/session.hpp"

namespace calc::detail {

// What the value of `t` reaches.
std::string diagram_of_result(session& running, const full_term& t);

// What the assignments of that step of the trace, and of the steps waiting on it, reach.
// Throws std::invalid_argument if the run ends sooner.
std::string diagram_at_step(session& running, const full_term& t, std::uint64_t step);

}  // namespace calc::detail
