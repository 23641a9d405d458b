// The grader: it puts programs to somebody's evaluator, and shrinks a wrong answer to a small
// program. These are its commands. The method is in grader.hpp; start there.
#pragma once

#include <string>
#include <string_view>

#include "calc/course/command/command.hpp"
#include "calc/course/grade/evaluator/evaluator.hpp"
#include "calc/course/grade/grader.hpp"

namespace calc::detail {

exit_code grade_command(const request& asked, source_map& sources);
exit_code grade_tests_command(const request& asked, source_map& sources);  // `grade --tests`.
exit_code find_command(const request& asked, source_map& sources);         // `compare --find`.

// `letrec` is the strategy that was asked for exactly, or empty. With a `file`, a counterexample
// comes with that file's trace beside ours.
std::string report_text(const grade_report& report, int stage, std::string_view letrec,
                        const std::optional<traceable>& file = {});

}  // namespace calc::detail
