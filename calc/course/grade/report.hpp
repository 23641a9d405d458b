// What a grading found, in words and in JSON.
#pragma once

#include <string>
#include <string_view>

#include "calc/course/grade/grader.hpp"
#include "calc/course/student/as_strategy/own_evaluator.hpp"

namespace calc::detail {

inline bool is_pass(const grade_report& report) { return !report.found && !report.ran_out_of_time; }

inline constexpr std::string_view slowness_note =
    "The evaluator is slow on large programs, so it was not asked some of those.\n";

// `letrec` is the strategy that was asked for exactly, or empty. With a `file`, a counterexample
// comes with that file's trace beside ours.
std::string counterexample_text(const counterexample& found, int stage, std::string_view letrec,
                                const evaluator* file = nullptr);
std::string report_text(const grade_report& report, int stage, std::string_view letrec,
                        const evaluator* file = nullptr, bool asks_letrec = true);
std::string report_json(const grade_report& report, int stage);

}  // namespace calc::detail
