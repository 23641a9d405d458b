// The lines that pass between the grader and an evaluator.
#pragma once

#include <optional>

#include "calc/course/student/examinee.hpp"

namespace calc::detail {

// A form for each constructor, and no shorthand such as `a - b` or `-a`, which no stage has.
std::string line_for(const full_term& t, syntax_kind syntax);
std::string line_for(const full_term& t, const evaluator& given);

// Nothing if the line is no answer.
std::optional<reply> reply_in(std::string_view line);

// The start of what an evaluator wrote, fit to be shown.
std::string excerpt(std::string_view text);

}  // namespace calc::detail
