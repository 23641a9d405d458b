// Marks the files of a class, each in a process of its own.
#pragma once

#include "calc/course/grade/marks/class_list.hpp"
#include "calc/course/grade/marks/mark_sheet.hpp"

namespace calc::detail {

// A sheet for each submission: that of its best file.
std::vector<mark_sheet> mark_each(const std::vector<submission>& all, const mark_sheet& blank,
                                  const request& asked);

// The sheet of what could not be graded.
mark_sheet refused(mark_sheet sheet, std::string kind, std::string message);

}  // namespace calc::detail
