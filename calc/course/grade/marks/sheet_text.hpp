// Marks for people to read, and for their spreadsheets.
#pragma once

#include <span>

#include "calc/course/grade/marks/mark_sheet.hpp"

namespace calc::detail {

// What a student is handed. It speaks of nobody else.
std::string student_report(const mark_sheet& sheet);
// A submission's line in the list of a class.
std::string class_line(const mark_sheet& sheet);
std::string class_summary(std::span<const mark_sheet> sheets);
// By RFC 4180, with a header. There must be a sheet.
std::string class_csv(std::span<const mark_sheet> sheets);

}  // namespace calc::detail
