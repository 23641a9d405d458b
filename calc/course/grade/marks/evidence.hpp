// A feature earns its points with right answers, and not just for want of a wrong one.
#pragma once

#include "calc/course/grade/marks/known_faults.hpp"

namespace calc::detail {

struct placed_program {
    full_term t;
    std::string expected;
    placing place;
};

// `own` are the programs that belong to the feature.
bool is_shown_to_work(feature which, std::span<const placed_program* const> own, examination& exam,
                      known_faults& faults, const grading& how);

}  // namespace calc::detail
