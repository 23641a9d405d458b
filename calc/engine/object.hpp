// A way to look at a running evaluator's terms, values and assignments without knowing their
// types. Printing and all the views are written once against this, and see what is in memory.
#pragma once

#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// A term in whatever form an evaluator keeps it.
struct term_ref {
    const void* address = nullptr;
    full_term (*copier)(const void* address, std::size_t budget) = nullptr;
    span where;

    explicit operator bool() const { return address != nullptr; }
    // After `budget` constructors, the rest is elided.
    full_term copy(std::size_t budget = SIZE_MAX) const { return copier(address, budget); }
};

term_ref refer_to(const full_term& t);
term_ref refer_to(const Lambda<full_term>& lambda);

inline constexpr std::string_view elision = "…";
inline full_term elided() { return Variable{elision}; }

struct description;

// A value, a bound value or an assignment. It is good only while that lives.
struct object {
    const void* address = nullptr;
    description (*describer)(const void* address) = nullptr;

    description describe() const;
};

enum class shape {
    number,
    word,  // true, false, () and the like.
    pair,
    box,
    cell,  // The box behind a variable that can change.
    closure,
    recipe,   // A bound value from which a lookup makes a value, such as a Recursive_Closure.
    binding,  // The first link of a list assignment.
    wrapper,  // The same for a function assignment.
    empty_assignment,
};

// What a part is to its owner. Code goes by this, and a label is only shown.
enum class part_role { other, first, second, contents, savedg, value, rest };

struct part {
    std::string_view label;
    object target;
    part_role role = part_role::other;
};

// Two objects with one identity are the same thing in memory.
using identity = std::pair<const void*, const void*>;

struct description {
    shape kind;
    std::string_view label{};  // A word, a binding's variable, or else what the thing is called.
    identity id{};
    std::vector<part> parts{};
    term_ref code{};
    number amount{};
    std::string_view on_lookup{};  // What a lookup does with it, if anything. {0} is the variable.

    bool is_box() const { return kind == shape::box || kind == shape::cell; }
    bool is_pair_or_box() const { return kind == shape::pair || is_box(); }
    // The part with this role, or a null object.
    object operator[](part_role role) const;
};

description describe_pair(const void* address, object first, object second);
description describe_box(shape kind, std::string_view label, const void* address, object contents);

// What is in a box that has not been filled.
inline object no_contents() {
    return {nullptr, [](const void* /*address*/) { return description{shape::word, "<empty>"}; }};
}

inline description object::describe() const {
    return describer != nullptr ? describer(address) : description{shape::empty_assignment};
}

// One link of an assignment.
struct seen_binding {
    std::string_view var;
    object value, rest;
    identity id;
};

// Nothing if `g` is empty, or is no assignment.
std::optional<seen_binding> first_binding(const description& g);

// For a loop over an assignment's bindings, from the newest. It stops after `most` of them.
class bindings_of {
public:
    explicit bindings_of(object g, std::size_t most = SIZE_MAX)
        : next_(first_binding(g.describe())), left_(most) {}

    bindings_of begin() const { return *this; }
    static std::default_sentinel_t end() { return {}; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !next_ || left_ == 0; }
    const seen_binding& operator*() const { return *next_; }
    void operator++() { *this = bindings_of(next_->rest, left_ - 1); }

private:
    std::optional<seen_binding> next_;
    std::size_t left_;
};

}  // namespace calc::detail
