// Which features a program has, and so which programs a grading may ask.
#pragma once

#include "calc/base/system/io/process.hpp"
#include "calc/course/model/model.hpp"
#include "calc/course/programs/features.hpp"

namespace calc::detail {

struct grading {
    int stage = 4;
    std::optional<letrec_semantics>
        exactly{};  // Without this, the right side of a letrec is a lambda.
    unsigned seed = 1;
    seconds timeout{60};               // For one submission, by the clock.
    feature_set without{};             // No program that has one of these is asked.
    std::vector<std::string> lacks{};  // Constructors that the evaluator does not have: "Letrec".
    std::vector<full_term> own_programs{};  // The teacher's, which may run for longer than ours.
};

// The feature that the constructor of `t` belongs to. A constant or a variable has none.
std::optional<feature> feature_of(const full_term& t);
// It has `type_errors` if it has no type, and `unbound_variables` if it is not closed, even where
// the faulty part is never run.
feature_set features_in(const full_term& t);
bool has_any(const feature_set& features, const feature_set& sought);
// The two features that are no constructor's.
inline feature_set kinds_of_error() { return {feature::type_errors, feature::unbound_variables}; }

// Whether it keeps clear of what the grading leaves out, and of what the evaluator lacks.
bool is_allowed(const grading& how, const full_term& t);
// Our answer, or nothing if the program is not to be asked.
std::optional<std::string> expected_answer(const grading& how, const full_term& t);

// A similar program with other constructors in the place of these, where there are any that will
// do. Its value may differ.
full_term rewritten_without(const feature_set& unwanted, const full_term& t);

}  // namespace calc::detail
