// A counterexample as a line of Catch2, for a student's own tests.
#pragma once

#include <string>
#include <string_view>

#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// A paragraph with a check that fails on the evaluator, a plain stage. `tests` names the
// file to paste it into. Empty if there is no counterexample that fails by itself.
std::string check_to_paste(const grade_report& report, int stage, const abilities& has,
                           std::string_view tests);

}  // namespace calc::detail
