// Builds one exercise, runs its tests, and then the grader.
#pragma once

#include "calc/course/learn/workbook.hpp"

namespace calc::detail {

struct verdict {
    bool passed;
    std::string text;
};

// Throws a file_error, which says what to install, if nothing can be built on this system.
verdict judge(const workbook& book, const exercise& which);
// The same, for the program that has been built from the exercise and its tests.
verdict judge_program(const workbook& book, const exercise& which, const std::string& program);

}  // namespace calc::detail
