// The checks that tell a right evaluator from a wrong one. They give back what failed, so that
// the real strategies and the broken ones of mutants.cpp can face the very same checks.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calc/engine/letrec/table.hpp"
#include "calc/terms.hpp"
#include "tests/catch.hpp"

namespace calc::tests {

// Ample for the small programs here, and soon over for one that never ends.
inline constexpr limits small_budget{.max_steps = 1'000'000, .max_depth = 2000};

struct contestant {
    const detail::strategy* letrec;
    assignment_kind assignment = assignment_kind::list;

    std::string name() const { return std::string(letrec->name); }
    options chosen(limits bounds = small_budget) const {
        return {.letrec = name(), .assignment = assignment, .bounds = bounds};
    }
};

std::ostream& operator<<(std::ostream& out, const contestant& who);

// Each row of the strategy table, under each assignment that it has.
std::vector<contestant> every_strategy();
std::vector<contestant> all_but_naive();

// These titles are of programs in which every right side of a letrec is a lambda.
std::vector<std::string> failed_programs(const contestant& who);
// The seed of the first random program on which `who` differs from another evaluator, if any.
std::optional<unsigned> first_failed_seed(const contestant& who);

}  // namespace calc::tests
