// A test may pass over a strategy that a reader has added to the engine, but never over ours.
#pragma once

#include <array>
#include <range/v3/algorithm/contains.hpp>
#include <string_view>

namespace calc::tests {

inline bool is_our_strategy(std::string_view name) {
    constexpr std::array<std::string_view, 8> ours{"recursive-closure", "cyclic",    "naive",
                                                   "reevaluate",        "backpatch", "y-combinator",
                                                   "substitution",      "compiled"};
    return ranges::contains(ours, name);
}

}  // namespace calc::tests
