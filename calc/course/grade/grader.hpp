// Testing somebody's evaluator against ours.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "calc/base/system/io/process.hpp"
#include "calc/course/model/model.hpp"
#include "calc/course/programs/features.hpp"

namespace calc::detail {

// What an evaluator made of one program.
struct reply {
    // A number, true, false, <closure>, error, crash or hang.
    std::string answer;
    bool ended_the_process = false;
    std::string remark{};  // Its own words for an error, or how it crashed.
};

// Replies to the programs in order. It may stop after one that ended the process, and it stops
// when the time that it is given has passed. Only then may it give no reply at all.
using examinee = std::function<std::vector<reply>(std::span<const full_term* const>, seconds)>;

struct grading {
    int stage = 4;
    std::optional<tying> exactly{};  // Without this, the right side of a letrec is a lambda.
    unsigned seed = 1;
    seconds timeout{60};               // For one submission, by the clock.
    feature_set without{};             // No program that has one of these is asked.
    std::vector<std::string> lacks{};  // Constructors that the evaluator does not have: "Letrec".
};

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
};

grade_report grade(const examinee& ask, const grading& how);

}  // namespace calc::detail
