// From many programs to one small counterexample.
#pragma once

#include "calc/course/grade/examination.hpp"
#include "calc/course/programs/variations.hpp"

namespace calc::detail {

// Only programs that the key answers are asked, also while shrinking.
std::optional<counterexample> smallest_counterexample(examination& exam,
                                                      std::span<const full_term> programs,
                                                      const answer_key& key, variations& vary);

}  // namespace calc::detail
