// From many programs to one small counterexample.
#pragma once

#include "calc/course/grade/examination.hpp"
#include "calc/course/programs/variations.hpp"

namespace calc::detail {

// Only programs that the key answers are asked, also while shrinking.
std::optional<counterexample> smallest_counterexample(examination& exam,
                                                      std::span<const full_term> programs,
                                                      const answer_key& key, variations& vary);

// An error that ended the process counts as an error, but the report calls it a crash.
counterexample with_crash_named(counterexample found);

}  // namespace calc::detail
