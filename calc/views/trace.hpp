// A run as an indented derivation, or as one JSON event a line.
#pragma once

#include <functional>
#include <memory>

#include "calc/core/source.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {

struct trace_style {
    std::size_t width = 100;
    bool calls_only = false;
    bool json = false;
};

// A trace is for reading, so it stops long before a run would.
inline limits trace_budget(bool calls_only) {
    return {.max_steps = calls_only ? 100'000U : 10'000U};
}

// Evaluates `t`, and writes each line as it comes. A fault is thrown on after the trace so far.
object trace(session& running, const full_term& t, const source_map& sources,
             const trace_style& style, const std::function<void(std::string_view)>& write);

}  // namespace calc::detail
