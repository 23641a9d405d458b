// A `rewrite` rule, checked and ready for use. Its variables are numbered slots.
#pragma once

#include <cstddef>
#include <span>

#include "calc/schlac/syntax.hpp"

namespace calc::detail::schlac {

class expander;

// A std::span cannot be a member of its own element, which is not yet complete there. This can.
template <class item>
class children {
public:
    children() = default;
    children(const item* first, std::size_t size) : first_(first), size_(size) {}
    template <std::size_t extent>
    children(std::span<const item, extent> items) : children(items.data(), items.size()) {}

    const item* begin() const { return first_; }
    const item* end() const { return first_ + size_; }
    std::size_t size() const { return size_; }
    bool empty() const { return size_ == 0; }

private:
    const item* first_ = nullptr;
    std::size_t size_ = 0;
};

struct pattern {
    enum class shape { variable, literal, list };

    shape is;
    const syntax* written;
    // The variables in it have the slots from `first_slot` up to `end_slot`.
    std::size_t first_slot = 0;
    std::size_t end_slot = 0;
    // A list is (before… repeated ... after… . tail), and any part may be missing.
    children<pattern> before{};
    const pattern* repeated = nullptr;
    children<pattern> after{};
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
    std::size_t index = 0;     // A variable's slot, or an atom's number in the rule.
    children<output> parts{};  // A list's items, or the one thing that is repeated.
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
