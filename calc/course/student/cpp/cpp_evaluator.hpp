// Builds a student's C++ together with the harness, which answers calc's requests.
#pragma once

#include "calc/course/build/compilation.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {

// What to compile to get a program that serves the `eval` in the file at `path`. `tests` is empty,
// or names a source file of unit tests, which includes that file by its folder and name. The
// program then runs those, unless calc starts it to ask it things. Throws a file_error if there is
// no `eval`.
cpp_program with_harness(const std::string& path, const std::string& tests,
                         values_as shown = values_as::words);

std::vector<std::string> files_included_by(const std::string& path);
evaluator build_cpp_evaluator(const std::string& path, values_as shown);

}  // namespace calc::detail
