// The stages, for choosing one by number or by name.
#pragma once

#include <span>
#include <string_view>

#include "calc/engine/engine.hpp"

namespace calc::detail {

struct stage_entry {
    int number;
    std::string_view name;
    std::string_view summary;
    std::size_t constructors;  // How many it has. They are the first so many of full_term's.
    engine_maker make;
};

std::span<const stage_entry> stages();

// Throws a `stage` fault at the first form in `t` that a later stage adds.
void check_stage(const full_term& t, const stage_entry& stage);

}  // namespace calc::detail
