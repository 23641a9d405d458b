// The compiled strategy, part 1: a value is one machine word, and its low bits say what it is.
#pragma once

#include <cstdint>

#include "calc/base/core/number.hpp"

namespace calc::detail::compiled {

// An even word is twice an integer, so two of them are added as they are.
using word = std::int64_t;

// An odd word is a constant, or the address of an object plus one of these.
enum tag : word { closure_tag = 1, pair_tag = 3, other_tag = 5, constant_tag = 7 };

inline constexpr word false_word = 0 + constant_tag;
inline constexpr word true_word = 8 + constant_tag;
inline constexpr word unit_word = 16 + constant_tag;
inline constexpr word empty_word = 24 + constant_tag;  // In a letrec's box, until it is filled.

inline bool is_small(word value) { return (value & 1) == 0; }
inline tag tag_of(word value) { return static_cast<tag>(value & 7); }
inline bool is_object(word value) { return !is_small(value) && tag_of(value) != constant_tag; }

struct function;
struct instruction;

// An object's first word points to its layout, and each of its other words is a value.
//
//     pair                 first, second
//     box, cell            contents
//     big number           where its `number` is kept: an even word, so the collector ignores it
//     closure              the values of its free variables, and no others: it is flat
//     partial application  a closure, and the first arguments that it has been given
//
// Past `most_held` arguments, a partial application is the one before it and one more argument.
inline constexpr int most_held = 16;

struct layout {
    int size;  // In words.

    // For a closure or a partial application:
    int arity = 0;  // How many more arguments it takes.
    int held = 0;
    const instruction* code = nullptr;
    const function* owner = nullptr;
    mutable const void* entry = nullptr;  // Where machine code goes to call it.
};

inline constexpr layout pair_layout{3}, box_layout{2}, letrec_box_layout{2}, cell_layout{2},
    big_layout{2};

inline word* fields(word object, tag known) { return pointer_in<word>(object - known); }
inline word* fields(word object) { return fields(object, tag_of(object)); }
inline word tagged(const word* fields, tag as) { return word_of(fields) + as; }
inline const layout& layout_of(const word* fields) { return *pointer_in<const layout>(fields[0]); }

inline bool is_a(const layout& kind, word value) {
    return tag_of(value) == other_tag && &layout_of(fields(value, other_tag)) == &kind;
}

inline bool is_number(word value) { return is_small(value) || is_a(big_layout, value); }
inline number number_in(word value) {
    return is_small(value) ? number(value >> 1) : *pointer_in<const number>(fields(value)[1]);
}

}  // namespace calc::detail::compiled
