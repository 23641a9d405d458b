// Runs phrases through a student's `eval`, in a process of its own, as our engine runs them.
#pragma once

#include "calc/course/command/command.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {

// `given.program` has the limits on time and memory. The engine tells `owner` what it learns.
std::unique_ptr<engine> make_own_engine(const evaluator& given, const limits& bounds,
                                        values_as shown, own_evaluator& owner);

}  // namespace calc::detail
