// The letrec strategies. The command, `compare` and the tests all read this one table.
#pragma once

#include <span>
#include <string_view>

#include "calc/engine/engine.hpp"

namespace calc::detail {

struct strategy {
    std::string_view name;
    engine_maker make;
    std::string_view summary;
    bool has_assignment = true;
    bool steps_through_terms = true;
    bool has_variables = true;
};

// The first is the default.
std::span<const strategy> strategies();

}  // namespace calc::detail
