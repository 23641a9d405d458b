// What the lazy machine runs, and the objects that it works on.
//
// An object is a row of words. The first points to its `code`, which says what kind of object it is
// and how long. In a function or a delay, the rest are the free variables of its body.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "calc/base/core/error.hpp"

namespace calc::detail::schlac {

struct code;
struct global;

union word {
    const code* header;
    word* link;
    std::uint64_t number;
    const std::string_view* text;
    global* owner;
};

using object = word*;

// Every object has room to be overwritten by an indirection.
inline constexpr std::uint32_t smallest_object = 2;

enum class object_kind : std::uint8_t {
    function,
    partial,  // A function, then some of its arguments, the last one first.
    primitive,
    host,
    delay,        // An expression whose value has not been needed yet.
    entered,      // A delay whose value is being worked out.
    indirection,  // A finished delay. It links to the value.
    undefined,    // A global whose definition has not been reached.
    defined,      // A global whose value has not been needed yet.
    defining,     // A global whose value is being worked out.
};

constexpr bool is_value(object_kind kind) { return kind <= object_kind::host; }

// What the converters are made of. Each needs the value of its first argument.
enum class operation : std::uint8_t { successor, predecessor, if_zero, if_true, force, pair };

// Where a body finds a word. No name is looked up while a program runs.
enum class place : std::uint32_t {
    captured,  // In the function or delay that is running.
    argument,  // On the stack, counting up from the last argument.
    constant,
    built,  // Among the objects that the body has just made. This gives the address.
};

struct operand {
    place from = place::constant;
    std::uint32_t index = 0;
    bool operator==(const operand&) const = default;
};

struct stack_write {
    operand value;
    std::uint32_t slot;  // Counted as for `place::argument`.
};

// Every body is (head argument …), with no arguments or more. To run it is to build an object for
// each part that is not a variable, put the arguments in place of its own, and go on to the head.
struct code {
    object_kind kind;
    operation does = operation::force;
    bool is_half_of_y = false;             // It is (lambda (x) (f (x x))).
    std::uint32_t size = smallest_object;  // Of the object, in words.
    std::uint32_t links = 0;               // How many words after the header point to objects.
    std::uint32_t arity = 0;
    std::uint32_t passed = 0;  // How many arguments the body gives its head.
    std::uint32_t slots = 0;   // How much of the stack it writes to.
    operand head{};
    const word* constants = nullptr;
    std::span<const operand> built{};
    std::span<const stack_write> writes{};
    span where{};
    const std::string_view* name = nullptr;  // Of a function that a `define` made.
};

inline constexpr code entered_code{.kind = object_kind::entered};
inline constexpr code indirection_code{.kind = object_kind::indirection, .links = 1};
inline constexpr code undefined_code{.kind = object_kind::undefined};
inline constexpr code defined_code{.kind = object_kind::defined};
inline constexpr code defining_code{.kind = object_kind::defining};

inline object past_indirections(object value) {
    while (value->header == &indirection_code) value = value[1].link;
    return value;
}

// What a `define` makes. It lies outside the heap, so code can point straight at its cell.
struct global {
    std::string_view name;
    bool only_in_tests = false;
    std::array<word, smallest_object> cell{};
    const code* body = nullptr;
    code named{object_kind::function};  // The code of its value, with this name on it.
};

}  // namespace calc::detail::schlac
