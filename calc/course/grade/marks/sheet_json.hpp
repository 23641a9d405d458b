// Marks for programs to read.
#pragma once

#include "calc/course/grade/marks/mark_sheet.hpp"

namespace calc::detail {

// The line that --json prints.
std::string sheet_json(const mark_sheet& sheet);
// The results.json of a Gradescope autograder.
std::string gradescope_results(const mark_sheet& sheet);

// For the way from one process to another.
std::string packed(const mark_sheet& sheet);
mark_sheet unpacked(const std::string& bytes);

}  // namespace calc::detail
