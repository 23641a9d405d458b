// A run as an indented derivation, as a tree of calls, or as one JSON event a line.
#pragma once

#include <functional>
#include <memory>

#include "calc/base/core/source.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {

struct trace_style {
    std::size_t width = 100;
    bool calls_only = false;
    bool json = false;
    std::uint64_t max_lines = 0;  // Longer text is folded in the middle. 0 is no limit.
};

inline constexpr std::uint64_t usual_trace_lines = 200;

// A trace is for reading, so it stops long before a run would. JSON is never folded.
inline limits trace_budget(bool calls_only, bool json = false) {
    if (json) return {.max_steps = calls_only ? 100'000U : 10'000U};
    return {.max_steps = calls_only ? 1'000'000U : 500'000U};
}

using trace_writer = std::function<void(std::string_view)>;

// Evaluates `t`, and writes its lines. A fault is thrown on after the trace so far.
object trace(session& running, const full_term& t, const source_map& sources,
             const trace_style& style, const trace_writer& write);

}  // namespace calc::detail
