// What the machine's instructions do in the usual case. These are all inlined into its loop.
#pragma once

#include "calc/engine/compiled/vm.hpp"

namespace calc::detail::compiled {

// The object that operand b must be.
inline word* expect(tag wanted, std::string_view noun, const instruction* pc, const word* frame) {
    if (tag_of(frame[pc->b]) != wanted) [[unlikely]]
        wrong_operand(frame[pc->b], noun, pc, frame);
    return fields(frame[pc->b], wanted);
}

inline word* expect_box(const instruction* pc, const word* frame) {
    if (!is_a(box_layout, frame[pc->b])) [[unlikely]]
        wrong_operand(frame[pc->b], "a box", pc, frame);
    return fields(frame[pc->b], other_tag);
}

inline void expect_number(const instruction* pc, const word* frame) {
    if (is_small(frame[pc->b])) [[likely]]
        return;
    if (!is_number(frame[pc->b])) wrong_operand(frame[pc->b], "a number", pc, frame);
}

inline void expect_integer(const instruction* pc, const word* frame) {
    if (!is_small(frame[pc->b])) [[unlikely]]
        check_integer(pc, frame);
}

inline bool expect_boolean(const instruction* pc, const word* frame) {
    if (frame[pc->b] != true_word && frame[pc->b] != false_word)
        wrong_operand(frame[pc->b], "a boolean", pc, frame);
    return frame[pc->b] == true_word;
}

inline word unboxed(const instruction* pc, const word* frame) {
    const word contents = fields(frame[pc->b], other_tag)[1];
    if (contents == empty_word) no_value(pc, frame);
    return contents;
}

// A machine integer that overflows becomes an exact one.
inline word vm::sum(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    word exact = 0;
    if (is_small(b | c) && !__builtin_add_overflow(b, c, &exact)) [[likely]]
        return exact;
    return exact_arithmetic(pc, frame, b, c);
}

inline word vm::difference(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    word exact = 0;
    if (is_small(b | c) && !__builtin_sub_overflow(b, c, &exact)) [[likely]]
        return exact;
    return exact_arithmetic(pc, frame, b, c);
}

inline word vm::product(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    word exact = 0;
    if (is_small(b | c) && !__builtin_mul_overflow(b >> 1, c, &exact)) [[likely]]
        return exact;
    return exact_arithmetic(pc, frame, b, c);
}

inline word vm::quotient(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    if (is_small(b | c) && c != 0 && b % c == 0) [[likely]]
        return whole_quotient(pc, frame, c);
    return exact_arithmetic(pc, frame, b, c);
}

// Only the least small integer, divided by -1, overflows.
inline word vm::whole_quotient(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    word exact = 0;
    if (is_small(b | c) && c != 0 && !__builtin_mul_overflow(b / c, 2, &exact)) [[likely]]
        return exact;
    return exact_arithmetic(pc, frame, b, c);
}

inline word vm::remainder(const instruction* pc, word* frame, word c) {
    const word b = frame[pc->b];
    if (is_small(b | c) && c != 0) [[likely]]
        return b % c;
    return exact_arithmetic(pc, frame, b, c);
}

// Compares operand b with `c`.
inline bool test(relation op, const instruction* pc, const word* frame, word c) {
    word b = frame[pc->b];
    if (!is_small(b | c)) [[unlikely]]
        b = exact_sign(pc, frame, b, std::exchange(c, 0));
    return holds(op, b <=> c);
}

// Moves one word or more down the stack. There are usually too few for memmove to pay.
inline void slide(word* to, const word* from, int count) {
    to[0] = from[0];
    if (count == 1) return;
    to[1] = from[1];
    if (count == 2) return;
    to[2] = from[2];
    for (int index = 3; index < count; ++index) to[index] = from[index];
}

inline word* vm::make(const layout& shape, const instruction* pc, word* frame) {
    if (!heap_.has_room(shape)) [[unlikely]]
        collect(shape, pc, frame);
    return heap_.make(shape);
}

inline word vm::make_pair(const instruction* pc, word* frame) {
    word* const pair = make(pair_layout, pc, frame);
    pair[1] = frame[pc->b];
    pair[2] = frame[pc->c];
    return tagged(pair, pair_tag);
}

// `contents` is read only once the box is made, since making it may move things.
inline word vm::make_box(const layout& kind, const word& contents, const instruction* pc,
                         word* frame) {
    word* const box = make(kind, pc, frame);
    box[1] = contents;
    return tagged(box, other_tag);
}

// A cell is never a value, so a slot can hold either: an argument is passed by value or as a cell.
inline word vm::as_cell(const instruction* pc, word* frame) {
    const word& b = frame[pc->b];
    return is_a(cell_layout, b) ? b : make_box(cell_layout, b, pc, frame);
}

inline word read_through(word b) { return is_a(cell_layout, b) ? fields(b, other_tag)[1] : b; }

inline word vm::make_closure(const instruction* pc, word* frame) {
    const function& made = *library_.functions[pc->c];
    count_closure();
    word* const closure = make(made.layouts[0], pc, frame);
    word* next = closure;
    for (const capture& each : made.captures) {
        *++next = each.is_slot ? frame[each.index] : fields(frame[0], closure_tag)[1 + each.index];
    }
    return tagged(closure, closure_tag);
}

// A function that is given too few arguments holds on to them.
inline word vm::apply_partly(const instruction* pc, word* frame) {
    count_closure();
    const layout& given = layout_of(fields(frame[pc->a], closure_tag));
    if (given.held + pc->n > most_held) [[unlikely]]
        return hold_many(pc, frame);
    return hold(pc->n, pc, frame);
}

// The callee, with its next `count` arguments.
inline word vm::hold(int count, const instruction* pc, word* frame) {
    const layout& given = layout_of(fields(frame[pc->a], closure_tag));
    word* const partial = make((&given)[count], pc, frame);
    const int held = given.held;
    partial[1] = frame[pc->a];
    if (held > 0) slide(partial + 1, fields(frame[pc->a], closure_tag) + 1, 1 + held);
    for (int index = 1; index <= count; ++index) partial[1 + held + index] = frame[pc->a - index];
    return tagged(partial, closure_tag);
}

[[gnu::noinline, gnu::cold]] inline word vm::hold_many(const instruction* pc, word* frame) {
    word& callee = frame[pc->a];
    int taken = std::max(0, most_held - layout_of(fields(callee, closure_tag)).held);
    if (taken > 0) callee = hold(taken, pc, frame);
    while (taken < pc->n) {
        word* const link = make((&layout_of(fields(callee, closure_tag)))[1], pc, frame);
        link[1] = callee;
        link[2] = frame[pc->a - ++taken];
        callee = tagged(link, closure_tag);
    }
    return callee;
}

inline word expect_closure(word callee, const instruction* pc, const word* frame) {
    if (tag_of(callee) != closure_tag) [[unlikely]]
        wrong_operand(callee, "a function", pc, frame);
    return callee;
}

inline const layout& closure_layout(word closure) {
    return layout_of(fields(closure, closure_tag));
}

// Lays down the arguments that a partial application holds, if it is one, and then the closure.
// Gives the closure's slot. The short cases are spelt out, since a branch is predicted where the
// length of a loop would have to be waited for.
inline word* spread(word* frame, word callee) {
    const word* partial = fields(callee, closure_tag);
    int held = layout_of(partial).held;
    if (held == 0) {
        *frame = callee;
        return frame;
    }
    if (held > 1) {
        if (held > 2) {
            for (; held > most_held; --held, partial = fields(partial[1], closure_tag))
                *frame++ = partial[2];
            for (int index = held; index > 3; --index) *frame++ = partial[1 + index];
            *frame++ = partial[4];
        }
        *frame++ = partial[3];
    }
    *frame++ = partial[2];
    *frame = partial[1];
    return frame;
}

}  // namespace calc::detail::compiled
