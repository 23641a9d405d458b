// Counts the links of list assignments, for `calc compare`. calc includes this before the helpers.
#pragma once

#include <cstdint>

namespace calc::harness {

struct link_counts {
    std::int64_t made = 0, live = 0, peak = 0;

    void add(int change) {
        if (change > 0) ++made;
        live += change;
        if (live > peak) peak = live;
    }
};

template <class element>
inline link_counts links_of;

}  // namespace calc::harness

#undef CALC_COUNT_LINK
#define CALC_COUNT_LINK(element, change) ::calc::harness::links_of<element>.add(change)
