// From what `calc grade` was given to what the grader needs.
#pragma once

#include "calc/course/command/command.hpp"
#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// Throws std::invalid_argument for a strategy or a feature that the grader does not know.
grading grading_for(const request& asked, int stage);

// The file at `path`, or the request's command if it has one.
evaluator evaluator_for(const request& asked, const std::string& path);

// Whose fault it is: "setup" for the machine's, or else "submission".
std::string_view kind_of_refusal(const file_error& reason);

}  // namespace calc::detail
