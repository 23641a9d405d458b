// Judging each feature apart, so that one fault costs one feature.
#pragma once

#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// One that is not ok has a counterexample or else a reason.
struct feature_mark {
    feature which;
    bool ok = false;
    std::optional<counterexample> found{};
    std::string reason{};  // Such as "has no Letrec" or "not judged in time".
};

struct marks_report {
    std::size_t programs = 0;
    bool is_slow = false;                  // So it was not asked some of the large programs.
    std::vector<feature_mark> features{};  // One for each of `features_to_mark`.
};

// Those of the stage, less `without` and any that no program can have without those.
feature_set features_to_mark(const grading& how);

marks_report mark(const examinee& ask, const grading& how);

}  // namespace calc::detail
