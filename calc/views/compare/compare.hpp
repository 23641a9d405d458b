// One program under several strategies.
#pragma once

#include <atomic>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "calc/base/core/source.hpp"
#include "calc/session/session.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {

// For each row. It is enough for fib 25, and soon over for a program that never ends.
inline constexpr limits comparison_budget{.max_steps = 30'000'000, .max_depth = 120'000};

struct row {
    setup chosen;
    std::string value{};
    std::optional<error> problem{};
    std::string outcome{};  // Rows agree if this is equal: any closure is like any other.
    counts counted{};
    double seconds = 0;
    bool is_own =
        false;  // From --evaluator. Its closures are not counted, and 0 steps is not known.
    bool counts_own_bindings = false;

    bool has_bindings() const {
        return is_own ? counts_own_bindings : chosen.letrec->has_assignment;
    }
};

// `base` under each strategy and assignment, or under only those that are named.
std::vector<setup> setups_to_compare(const setup& base, std::span<const std::string> letrec,
                                     std::optional<assignment_kind> assignment);

row measure(std::span<const phrase> earlier, const full_term& t, const setup& chosen,
            const source_map& sources, const std::atomic<bool>* stop = nullptr);

// The row ran out of budget, or the strategy cannot run such a program. So it has no answer.
inline bool is_stopped(const row& r) {
    return r.problem &&
           (r.problem->kind == error_kind::limit || r.problem->kind == error_kind::stage);
}

// The strategies among `ours` that have the outcome of `own`.
std::vector<std::string_view> sides_with(const row& own, std::span<const row> ours);

json_line json_of(const row& measured);

inline constexpr std::size_t comparison_width = 80;
// Whether the rows agree, and if not, who gives what and why.
std::string finding(std::span<const row> rows);
// What the row of a student's evaluator gives, and which of ours it sides with.
std::string finding_on(const row& own, std::span<const row> ours);
// The findings, and then the table. The rows that are `is_own` must come last.
std::string comparison_table(std::span<const row> rows);

}  // namespace calc::detail
