// A `rewrite` rule, checked and ready for use. Its variables are numbered slots.
#pragma once

#include <cstddef>
#include <span>

#include "calc/schlac/syntax.hpp"

namespace calc::detail::schlac {

class expander;

struct pattern {
    enum class shape { variable, literal, list };

    shape is;
    const syntax* written;
    // The variables in it have the slots from `first_slot` up to `end_slot`.
    std::size_t first_slot = 0;
    std::size_t end_slot = 0;
    // A list is (before… repeated ... after… . tail), and any part may be missing.
    std::span<const pattern> before{};
    const pattern* repeated = nullptr;
    std::span<const pattern> after{};
    const pattern* tail = nullptr;
};

// At each turn of a `...`, the next of the matches in one slot is put into another.
struct driver {
    std::size_t sequence;
    std::size_t element;
};

// A template.
struct output {
    enum class shape { variable, atom, list, repetition };

    shape is;
    const syntax* written;
    std::size_t index = 0;            // A variable's slot, or an atom's number in the rule.
    std::span<const output> parts{};  // A list's items, or the one thing that is repeated.
    std::span<const driver> drivers{};
};

struct macro {
    std::string_view name;
    pattern takes;  // What follows the name.
    std::span<const output> gives;
    std::size_t slots;
    std::size_t atoms;
};

// `form` is (rewrite (name pattern …) => output …).
const macro& read_rule(const syntax& form, arena& storage, expander& budget);

}  // namespace calc::detail::schlac
