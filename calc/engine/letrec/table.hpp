// This folder has the ways to run a letrec, a file for each. Start with naive.cpp, the shortest,
// and then cyclic.cpp, which mends it. The command, `compare` and the tests all read this table.
#pragma once

#include <span>
#include <string_view>

#include "calc/engine/engine.hpp"

namespace calc::detail {

struct strategy {
    std::string_view name;
    engine_maker make;
    std::string_view summary;
    bool has_assignment = true;        // So there is a choice of list or function.
    bool steps_through_terms = true;   // So a view can show each term in turn.
    bool has_variables = true;         // So it can run stage 7.
    bool is_sound = true;              // False for the first try, whose flaw the messages explain.
    bool is_default_in_flang = false;  // True of exactly one.
};

// The first is the default.
std::span<const strategy> strategies();

}  // namespace calc::detail
