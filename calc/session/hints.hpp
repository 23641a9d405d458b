// Hints are worked out after the error, from where it lies in the program, so no clause knows them.
#pragma once

#include <map>
#include <string>
#include <unordered_set>
#include <vector>

#include "calc/session/setup.hpp"

namespace calc::detail {

// What a session has run, kept so that a hint costs no more as the session goes on.
struct history {
    std::multimap<std::uint32_t, const full_term*> terms;  // By where they begin.
    std::vector<name> defined;                             // Oldest first.
    std::unordered_set<name> is_defined;
};

// It may also get a better message and place, where OCaml has what the program wants.
fault with_hint(fault problem, const history& so_far, const setup& chosen);

}  // namespace calc::detail
