// Programs of any shape, well typed or not: all the smallest ones, and random changes to others.
#pragma once

#include <functional>
#include <random>
#include <span>
#include <vector>

#include "calc/language/term/term.hpp"

namespace calc::detail {

class variations {
public:
    variations(int stage, unsigned seed);

    // Gives `take` each program of this many nodes that has only 0, 1, x and y for its constants
    // and names, until it answers false. Of two that differ by swapping x and y, one is left out.
    void for_each_of_size(std::size_t size, const std::function<bool(const full_term&)>& take);

    // `t` with one change: a name, a constant, a constructor, or a part from one of the `donors`.
    full_term changed(const full_term& t, std::span<const full_term> donors);

    std::size_t below(std::size_t n) { return random_() % n; }

private:
    using taker = std::function<bool(const full_term&)>;
    const std::vector<full_term>& all_of_size(std::size_t size);
    bool build(std::size_t size, const taker& take);
    bool fill(const full_term& whole, std::span<full_term*> holes, std::size_t size,
              const taker& take);

    const auto& one_of(const auto& choices) { return choices[below(std::size(choices))]; }
    full_term replacement_for(const full_term& node, std::span<const name> names,
                              std::span<const full_term> donors);

    std::vector<full_term> forms_;  // One for each constructor, with 0 for its parts.
    std::vector<std::vector<full_term>> by_size_;  // Filled in as they are needed.
    std::mt19937 random_;
};

}  // namespace calc::detail
