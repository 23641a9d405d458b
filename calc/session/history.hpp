// What a session has run, kept so that explaining an error costs no more as the session goes on.
#pragma once

#include <map>
#include <unordered_set>
#include <vector>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// A term, then each term around it, from the inside out.
using ancestry = std::vector<const full_term*>;

struct history {
    // Empty if no term was written there.
    ancestry path_to(span where) const;

    std::multimap<std::uint32_t, const full_term*> terms;  // By where they begin.
    std::vector<name> defined;                             // Oldest first.
    std::unordered_set<name> is_defined;
};

}  // namespace calc::detail
