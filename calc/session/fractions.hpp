// OCaml's `/` drops the remainder, and ours does not. Where the fraction is not to be seen in the
// answer, that difference would be silent.
#pragma once

#include <map>
#include <optional>

#include "calc/engine/object.hpp"

namespace calc::detail {

class fraction_watch {
public:
    // Each term that is run must be added first.
    void add(const full_term& t) { unsearched_.push_back(&t); }
    // Two integers have made a fraction.
    void made_at(span divisor);
    // For the first that has been made since the last call, unless it was written out, as `1 / 3`.
    std::optional<fault> take_warning();

private:
    void find_divisions(const full_term& t);

    std::vector<const full_term*> unsearched_;
    std::map<std::pair<std::uint32_t, std::uint32_t>, span> by_divisor_;
    std::optional<span> first_;
};

// Looks inside pairs and boxes, but not closures.
bool shows_fraction(object value);

}  // namespace calc::detail
