// The programs that an evaluator is graded on.
#pragma once

#include <vector>

#include "calc/course/programs/selection.hpp"
#include "calc/course/programs/variations.hpp"

namespace calc::detail {

std::vector<full_term> chosen_programs(int stage);

// The patterns of scopes.calc, with names bound again at one or two places, and at random.
std::vector<full_term> scope_programs(int stage, variations& vary);

// Mostly well typed, with a change or two made to some. The smallest come first.
std::vector<full_term> generated_programs(int stage, std::size_t count, variations& vary);

// The chosen ones, all the smallest, those for scope, the generated ones and the teacher's own, as
// far as the grading allows them. Not all of them end.
std::vector<full_term> grading_suite(const grading& how, variations& vary);

}  // namespace calc::detail
