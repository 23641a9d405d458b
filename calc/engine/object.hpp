// A way to look at a running evaluator's terms, values and assignments without knowing their
// types. Printing and all the views are written once against this, and see what is in memory.
#pragma once

#include <cstdint>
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

inline full_term elided() { return Variable{"…"}; }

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
    closure,
    recipe,   // A bound value from which a lookup makes a value, such as a Recursive_Closure.
    binding,  // The first link of a list assignment. Its parts are the value and the rest.
    wrapper,  // The same for a function assignment.
    empty_assignment,
};

struct part {
    std::string_view label;
    object target;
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
};

// What is in a box that has not been filled.
inline object no_contents() {
    return {nullptr, [](const void* /*address*/) { return description{shape::word, "<empty>"}; }};
}

inline description object::describe() const {
    return describer != nullptr ? describer(address) : description{shape::empty_assignment};
}

}  // namespace calc::detail
