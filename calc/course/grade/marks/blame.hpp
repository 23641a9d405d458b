// Which feature pays for a wrong answer.
#pragma once

#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// The latest of the features that its constructors belong to, if it has any.
std::optional<feature> last_form_in(const full_term& t);

// The counterexample must have been shrunk, so that all of it is needed.
std::optional<feature> feature_to_blame(const counterexample& found);

}  // namespace calc::detail
