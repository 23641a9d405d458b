// For the views that stop at a step and show its term and assignment.
#pragma once

#include <stdexcept>
#include <string>

#include "calc/session/setup.hpp"

namespace calc::detail {

// Throws a usage error if the strategy has no such steps.
inline void require_steps(const setup& chosen, const std::string& view) {
    if (chosen.letrec->steps_through_terms) return;
    throw std::invalid_argument(
        view + " shows terms and assignments, and `--letrec " + std::string(chosen.letrec->name) +
        "` has none while it runs; use `--letrec backpatch`, which gives the same answers, or "
        "plain `calc trace` to see the code and its calls");
}

}  // namespace calc::detail
