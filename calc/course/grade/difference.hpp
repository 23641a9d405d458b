// The smallest program on which two strategies differ.
#pragma once

#include <optional>

#include "calc/session/setup.hpp"

namespace calc::detail {

struct difference_search {
    std::optional<full_term> program;
    std::size_t tried = 0;
    std::size_t all_up_to = 0;  // Every program with a letrec and this many nodes was tried.
    std::size_t largest = 0;
};

// Any two closures are alike, and a run that passes a small budget shows no difference.
difference_search find_difference(const setup& one, const setup& other);

}  // namespace calc::detail
