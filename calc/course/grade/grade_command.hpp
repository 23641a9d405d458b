// The grader: it puts programs to somebody's evaluator, and shrinks a wrong answer to a small
// program. These are its commands. The method is in grader.hpp; start there.
#pragma once

#include "calc/course/command/command.hpp"

namespace calc::detail {

exit_code grade_command(const request& asked, source_map& sources);
exit_code marks_command(const request& asked);  // `grade --marks`, or on a class.
exit_code grade_tests_command(const request& asked, source_map& sources);  // `grade --tests`.
exit_code find_command(const request& asked, source_map& sources);         // `compare --find`.

}  // namespace calc::detail
