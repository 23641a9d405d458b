// Testing somebody's evaluator against ours.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "calc/course/model/model.hpp"
#include "calc/course/programs/selection.hpp"
#include "calc/course/student/examinee.hpp"

namespace calc::detail {

struct counterexample {
    full_term program;
    std::string expected;
    reply actual;
    const mistake* fits = nullptr;
    bool needs_earlier_programs = false;  // Given alone, it is answered correctly.
};

struct grade_report {
    std::size_t programs = 0;
    std::optional<counterexample> found{};
    std::vector<std::string_view> behaves_like{};
    // Some programs were never asked, so without a counterexample this is still no pass.
    bool ran_out_of_time = false;
    // If there are any, the evaluator passes once these are added to `without`.
    feature_set passes_without{};
    bool is_slow = false;                 // So it was not asked some of the large programs.
    std::vector<std::string> untested{};  // The evaluator's constructors beyond stage 4.
};

grade_report grade(const examinee& ask, const grading& how);

}  // namespace calc::detail
