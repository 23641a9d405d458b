// What `calc grade` was given, made ready to be asked.
#pragma once

#include "calc/base/system/io/io.hpp"
#include "calc/course/command/command.hpp"
#include "calc/course/grade/grader.hpp"
#include "calc/course/student/cpp/cpp_evaluator.hpp"

namespace calc::detail {

// Throws std::invalid_argument for a strategy or a feature that the grader does not know.
grading grading_for(const request& asked, int stage);

struct submission {
    // The file at `path`, or the request's command if it has one. Throws a file_error if the file
    // cannot be built.
    submission(const request& asked, const std::string& path);

    std::string code;
    std::optional<built_evaluator> file;
    launch command;
};

// Whose fault it is: "setup" for the machine's, or else "submission".
std::string_view kind_of_refusal(const file_error& reason);

}  // namespace calc::detail
