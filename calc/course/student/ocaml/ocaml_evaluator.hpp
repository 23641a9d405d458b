// Makes a program out of an evaluator in OCaml. Most of the work is in calc_survey.ml.
#pragma once

#include "calc/course/student/evaluator.hpp"

namespace calc::detail {

file_uses files_used_by_ocaml(const std::vector<std::string>& paths);
// Throws a file_error if the file is refused.
evaluator build_ocaml_evaluator(const std::string& path);

}  // namespace calc::detail
