// One small evaluator that can make any of the known mistakes, and tie the knot in any of the ways.
//
// After an error it still evaluates the other operand. So a program that ends here ends in whatever
// order an evaluator takes the operands, and can fairly be given to anybody's.
#pragma once

#include <optional>
#include <string>

#include "calc/course/model/mistakes.hpp"
#include "calc/language/term/term.hpp"

namespace calc::detail {

// The strategies, as far as their answers differ.
enum class letrec_semantics { closure, naive, backpatch, reevaluate, y_combinator, substitution };

// Nothing for a strategy that the model does not know.
std::optional<letrec_semantics> semantics_of(std::string_view strategy);

inline bool fits_62_bits(const number& n) {
    constexpr std::int64_t most = (std::int64_t{1} << 61) - 1;
    return -most <= n && n <= most;
}

struct model_rules {
    letrec_semantics knot = letrec_semantics::closure;
    mistake_kind makes = mistake_kind::none;
    // These suit an evaluator in any language: Python stops at a depth of 1,000 frames.
    std::int64_t max_steps = 2'000;
    int max_depth = 140;
    bool keeps_to_62_bits = true;
};

struct model_answer {
    std::string text;  // A value as it prints, "<closure>", or "error: " and the kind.
    std::optional<number> amount;
    bool is_within_limits;
    std::int64_t steps;
};

model_answer run_model(const full_term& t, const model_rules& rules);
// As a reply gives it, so all errors count as one. Nothing if the run passes the limits.
std::optional<std::string> answer_under(const model_rules& rules, const full_term& t);

}  // namespace calc::detail
