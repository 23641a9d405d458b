#include <array>

#include "calc/engine/compiled/operations.hpp"

namespace calc::detail::compiled {

// Each instruction ends with its own jump to the next, by the labels-as-values of GCC and Clang.
// A `switch` in a loop takes three jumps where this takes one.
#pragma GCC diagnostic ignored "-Wpedantic"
// NOLINTBEGIN(*-macro-parentheses)
#define NEXT goto* labels[static_cast<std::size_t>(pc->op)]
#define BRANCH(taken)    \
    if (taken) {         \
        pc = pc->target; \
        NEXT;            \
    }                    \
    ++pc;                \
    NEXT

template <class function>
struct on_exit {
    [[gnu::always_inline]] ~on_exit() { act(); }
    function act;
};

constexpr instruction to_machine_code{opcode::enter_machine_code};

[[gnu::flatten]] const word& vm::run(const function& phrase, int base) {
    const stack_tops start = begin(phrase, base);
    word* frame = start.frame;
    caller* callers = start.callers;
    const instruction* pc = phrase.code.data();
    word callee = 0;
    const auto report = [&] {
        if (is_unfinished_) report_waiting_calls({frame, callers});
    };
    const on_exit<decltype(report)> watch{report};

    const auto store = [&](word value) { frame[pc++->a] = value; };
    // One call is one step, and each begins by making sure of fuel, and of room on each stack
    // that it may have made taller.
    const auto values_full = [&] { return frame > last_frame_; };
    const auto either_full = [&] { return callers > last_caller_ || values_full(); };
    const auto enter = [&](const instruction* code, const auto& is_full) {
        pc = code;
        if (--now.fuel < 0 || is_full()) [[unlikely]] {
            const stack_tops moved = checkpoint({frame, callers});
            frame = moved.frame;
            callers = moved.callers;
        }
        if (pc->hands_over) [[unlikely]]
            pc = &to_machine_code;
    };
    const auto go_to = [&](const position& next) {
        pc = next.pc;
        frame = next.tops.frame;
        callers = next.tops.callers;
    };
    const auto push_frame = [&](int arguments) {
        *callers++ = {pc + arguments, frame};
        frame += pc->a;
    };
    const auto replace_frame = [&] {
        slide(frame + pc->c, frame + pc->a - pc->n, pc->n);
        frame += pc->c + pc->n;
    };
    const auto enter_callee = [&](const auto& is_full) {
        frame = spread(frame, callee);
        enter(closure_layout(callee).code, is_full);
    };

    // clang-format off
    static const std::array labels{  // In the order of `opcode`.
        &&move, &&move_two, &&constant, &&long_constant, &&captured, &&unbox, &&unbound,
        &&check_number, &&check_integer, &&check_box,
        &&add, &&add_k, &&subtract, &&multiply, &&multiply_k, &&divide, &&div, &&mod,
        &&jump, &&if_true, &&if_false,
        &&if_equal, &&if_unequal, &&if_less, &&if_at_most, &&if_greater, &&if_at_least,
        &&if_equal_k, &&if_unequal_k, &&if_less_k, &&if_at_most_k, &&if_greater_k, &&if_at_least_k,
        &&pair, &&first, &&second, &&box, &&letrec_box, &&get, &&set, &&cell, &&read,
        &&closure, &&patch,
        &&call, &&call_known, &&tail_call, &&tail_call_known, &&call_captured, &&tail_call_captured,
        &&loop, &&return_, &&halt, &&enter_machine_code, &&return_to_machine_code, &&enter};
    static_assert(labels.size() == static_cast<std::size_t>(opcode::enter) + 1);
    NEXT;

move:            store(frame[pc->b]); NEXT;
move_two:        frame[pc->a + 1] = frame[pc->c]; store(frame[pc->b]); NEXT;
constant:        store(pc->c); NEXT;
long_constant:   store(load_constant(pc, frame)); NEXT;
captured:        store(fields(frame[0], closure_tag)[1 + pc->c]); NEXT;
unbox:           store(unboxed(pc, frame)); NEXT;
unbound:         no_value(pc, frame);

check_number:    expect_number(pc++, frame); NEXT;
check_integer:   expect_integer(pc++, frame); NEXT;
check_box:       expect_box(pc++, frame); NEXT;
add:             store(sum(pc, frame, frame[pc->c])); NEXT;
add_k:           store(sum(pc, frame, pc->c)); NEXT;
subtract:        store(difference(pc, frame, frame[pc->c])); NEXT;
multiply:        store(product(pc, frame, frame[pc->c])); NEXT;
multiply_k:      store(product(pc, frame, pc->c)); NEXT;
divide:          store(quotient(pc, frame, frame[pc->c])); NEXT;
div:             store(whole_quotient(pc, frame, frame[pc->c])); NEXT;
mod:             store(remainder(pc, frame, frame[pc->c])); NEXT;

jump:            pc = pc->target; NEXT;
if_true:         BRANCH(expect_boolean(pc, frame));
if_false:        BRANCH(!expect_boolean(pc, frame));
if_equal:        BRANCH(test(Equal, pc, frame, frame[pc->c]));
if_unequal:      BRANCH(test(Unequal, pc, frame, frame[pc->c]));
if_less:         BRANCH(test(Less, pc, frame, frame[pc->c]));
if_at_most:      BRANCH(test(At_Most, pc, frame, frame[pc->c]));
if_greater:      BRANCH(test(Greater, pc, frame, frame[pc->c]));
if_at_least:     BRANCH(test(At_Least, pc, frame, frame[pc->c]));
if_equal_k:      BRANCH(test(Equal, pc, frame, pc->c));
if_unequal_k:    BRANCH(test(Unequal, pc, frame, pc->c));
if_less_k:       BRANCH(test(Less, pc, frame, pc->c));
if_at_most_k:    BRANCH(test(At_Most, pc, frame, pc->c));
if_greater_k:    BRANCH(test(Greater, pc, frame, pc->c));
if_at_least_k:   BRANCH(test(At_Least, pc, frame, pc->c));

pair:            store(make_pair(pc, frame)); NEXT;
first:           store(expect(pair_tag, "a pair", pc, frame)[1]); NEXT;
second:          store(expect(pair_tag, "a pair", pc, frame)[2]); NEXT;
box:             store(make_box(box_layout, frame[pc->b], pc, frame)); NEXT;
letrec_box:      store(make_box(letrec_box_layout, empty_word, pc, frame)); NEXT;
get:             store(expect_box(pc, frame)[1]); NEXT;
set:             fields(frame[pc->b], other_tag)[1] = frame[pc->c]; ++now.counted.writes; ++pc; NEXT;
cell:            store(as_cell(pc, frame)); NEXT;
read:            store(read_through(frame[pc->b])); NEXT;
closure:         store(make_closure(pc, frame)); NEXT;
patch:           fields(frame[pc->a], closure_tag)[1 + pc->c] = frame[pc->b]; ++pc; NEXT;
    // clang-format on

call_captured:
    callee = expect_closure(fields(frame[0], closure_tag)[1 + pc->b], pc, frame);
    goto apply;
call:
    callee = expect_closure(frame[pc->b], pc, frame);
apply:
    if (closure_layout(callee).arity != pc->n) goto other_arity;
    push_frame(pc->n);
    enter_callee(either_full);
    NEXT;
tail_call_captured:
    callee = expect_closure(fields(frame[0], closure_tag)[1 + pc->b], pc, frame);
    goto tail_apply;
tail_call:
    callee = expect_closure(frame[pc->b], pc, frame);
tail_apply:
    if (closure_layout(callee).arity != pc->n) goto other_arity;
    replace_frame();
    enter_callee(values_full);
    NEXT;
other_arity:
    if (closure_layout(callee).arity > pc->n) {
        frame[pc->a] = callee;
        frame[pc->a - pc->n] = apply_partly(pc, frame);
        pc += pc->n;
        NEXT;
    }
    push_frame(closure_layout(callee).arity);
    enter_callee(either_full);
    NEXT;
call_known:
    frame[pc->a] = frame[pc->b];
    push_frame(pc->c);
    enter(pc->target, either_full);
    NEXT;
tail_call_known:
    callee = frame[pc->b];
    replace_frame();
    frame[0] = callee;
    enter(pc->target, values_full);
    NEXT;
loop:
    slide(frame - pc->n, frame + pc->a - pc->n, pc->n);
    enter(pc->target, [] { return false; });
    NEXT;
return_:
    frame[pc->a] = frame[pc->b];
    --callers;
    pc = callers->pc;
    frame = callers->frame;
    NEXT;
enter_machine_code:
    go_to(enter_machine_code({frame, callers}));
    NEXT;
return_to_machine_code:
    go_to(return_to_machine_code({frame, callers}));
    NEXT;
enter:
    warm(function_of(frame));
    enter(function_of(frame).code.data(), either_full);
    NEXT;
halt:
    if (!watched_.empty()) {
        pc = report_return();
        NEXT;
    }
    is_unfinished_ = false;
    return slot(base);
}
// NOLINTEND(*-macro-parentheses)

}  // namespace calc::detail::compiled
