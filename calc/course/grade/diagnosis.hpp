// Says what an evaluator's answers are like: a known mistake, or a strategy.
#pragma once

#include "calc/course/grade/examination.hpp"

namespace calc::detail {

// Whether a program may be put to the evaluator.
using program_filter = std::function<bool(const full_term&)>;

// The mistake that gives the wrong answer that was found, and the evaluator's answers to the suite.
const mistake* mistake_that_fits(const counterexample& found, examination& exam, const grading& how,
                                 std::span<const full_term> suite, const program_filter& allows);

// The strategies that an evaluator which has passed the suite would pass as, if one were asked for.
std::vector<std::string_view> strategies_that_fit(examination& exam, const grading& how,
                                                  std::span<const full_term> suite,
                                                  const program_filter& allows);

}  // namespace calc::detail
