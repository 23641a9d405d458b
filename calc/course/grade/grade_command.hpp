// What `calc grade` shares with `calc learn`.
#pragma once

#include <string>
#include <string_view>

#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// `letrec` is the strategy that was asked for exactly, or empty.
std::string report_text(const grade_report& report, int stage, std::string_view letrec);

}  // namespace calc::detail
