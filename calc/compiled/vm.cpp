#include "calc/compiled/vm.hpp"

namespace calc::detail::compiled {
namespace {

// The object that operand b must be.
word* expect(tag wanted, std::string_view noun, const instruction* pc, const word* frame) {
    if (tag_of(frame[pc->b]) != wanted) [[unlikely]]
        wrong_operand(pc, frame, noun);
    return fields(frame[pc->b], wanted);
}

word* expect_box(const instruction* pc, const word* frame) {
    if (!is_a(box_layout, frame[pc->b])) [[unlikely]]
        wrong_operand(pc, frame, "a box");
    return fields(frame[pc->b], other_tag);
}

// The next instruction after a branch that compares operand b with `c`.
template <relation op>
const instruction* branch(const instruction* pc, const word* frame, word c) {
    const word b = frame[pc->b];
    const bool taken =
        is_small(b | c) ? holds(op, b <=> c) : holds(op, exact_order(pc, frame, b, c));
    if (taken) return pc + pc->a;
    asm("");  // Keeps this a real branch, which the processor can predict.
    return pc + 1;
}

// Moves words down the stack. There are too few for memmove to pay.
void slide(word* to, const word* from, int count) {
    for (int index = 0; index < count; ++index) {
        to[index] = from[index];
        asm("");
    }
}

}  // namespace

inline word* vm::make(const layout& shape, const instruction* pc, word* frame) {
    if (!heap_.has_room(shape)) [[unlikely]]
        collect(shape, pc, frame);
    return heap_.make(shape);
}

inline word vm::close_over(const function& made, const instruction* pc, word* frame) {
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
    word* const partial = make((&given)[pc->n], pc, frame);
    const int held = given.owner->arity() - given.arity;
    partial[1] = frame[pc->a];
    if (held > 0) slide(partial + 1, fields(frame[pc->a], closure_tag) + 1, 1 + held);
    for (int index = 1; index <= pc->n; ++index) partial[1 + held + index] = frame[pc->a - index];
    return tagged(partial, closure_tag);
}

[[gnu::flatten]] const word& vm::run(const function& phrase, int base) {
    const stack_tops start = begin(phrase, base);
    word* frame = start.frame;
    caller* callers = start.callers;
    const instruction* pc = phrase.code.data();

    const auto store = [&](word value) { frame[pc++->a] = value; };
    // One call is one step, and each begins by making sure of fuel, depth and stack.
    const auto enter = [&](const instruction* code) {
        pc = code;
        if (--now.fuel < 0 || callers > last_caller_) [[unlikely]] {
            const stack_tops moved = checkpoint({frame, callers});
            frame = moved.frame;
            callers = moved.callers;
        }
    };
    const auto begin_call = [&](int arity, const instruction* code) {
        *callers++ = {pc + arity, frame};
        frame += pc->a;
        enter(code);
    };
    // A machine integer that overflows becomes an exact one.
    const auto store_sum = [&](word b, word c) {
        word sum = 0;
        store(is_small(b | c) && !__builtin_add_overflow(b, c, &sum)
                  ? sum
                  : exact_arithmetic(pc, frame, b, c));
    };
    const auto store_difference = [&](word b, word c) {
        word difference = 0;
        store(is_small(b | c) && !__builtin_sub_overflow(b, c, &difference)
                  ? difference
                  : exact_arithmetic(pc, frame, b, c));
    };
    const auto store_product = [&](word b, word c) {
        word product = 0;
        store(is_small(b | c) && !__builtin_mul_overflow(b >> 1, c, &product)
                  ? product
                  : exact_arithmetic(pc, frame, b, c));
    };
    const auto store_quotient = [&](word b, word c) {
        store(is_small(b | c) && c > 0 && b % c == 0 ? b / c * 2
                                                     : exact_arithmetic(pc, frame, b, c));
    };

    while (true) {
        switch (pc->op) {
            using enum opcode;
            case move: store(frame[pc->b]); continue;
            case constant: store(pc->c); continue;
            case long_constant: store(load_constant(pc, frame)); continue;
            case captured: store(fields(frame[0], closure_tag)[1 + pc->c]); continue;
            case unbox:
                if (fields(frame[pc->b], other_tag)[1] == empty_word) no_value(pc, frame);
                store(fields(frame[pc->b], other_tag)[1]);
                continue;
            case unbound: no_value(pc, frame);

            case check_number:
                if (!is_number(frame[pc->b])) wrong_operand(pc, frame, "a number");
                ++pc;
                continue;
            case check_box: expect_box(pc++, frame); continue;
            case add: store_sum(frame[pc->b], frame[pc->c]); continue;
            case add_k: store_sum(frame[pc->b], pc->c); continue;
            case subtract: store_difference(frame[pc->b], frame[pc->c]); continue;
            case multiply: store_product(frame[pc->b], frame[pc->c]); continue;
            case multiply_k: store_product(frame[pc->b], pc->c); continue;
            case divide: store_quotient(frame[pc->b], frame[pc->c]); continue;

            case jump: pc += pc->a; continue;
            case if_true:
            case if_false:
                if (frame[pc->b] != true_word && frame[pc->b] != false_word)
                    wrong_operand(pc, frame, "a boolean");
                pc += (frame[pc->b] == true_word) == (pc->op == if_true) ? pc->a : 1;
                continue;
            case if_equal: pc = branch<Equal>(pc, frame, frame[pc->c]); continue;
            case if_unequal: pc = branch<Unequal>(pc, frame, frame[pc->c]); continue;
            case if_less: pc = branch<Less>(pc, frame, frame[pc->c]); continue;
            case if_at_most: pc = branch<At_Most>(pc, frame, frame[pc->c]); continue;
            case if_greater: pc = branch<Greater>(pc, frame, frame[pc->c]); continue;
            case if_at_least: pc = branch<At_Least>(pc, frame, frame[pc->c]); continue;
            case if_equal_k: pc = branch<Equal>(pc, frame, pc->c); continue;
            case if_unequal_k: pc = branch<Unequal>(pc, frame, pc->c); continue;
            case if_less_k: pc = branch<Less>(pc, frame, pc->c); continue;
            case if_at_most_k: pc = branch<At_Most>(pc, frame, pc->c); continue;
            case if_greater_k: pc = branch<Greater>(pc, frame, pc->c); continue;
            case if_at_least_k: pc = branch<At_Least>(pc, frame, pc->c); continue;

            case pair: {
                word* const made = make(pair_layout, pc, frame);
                made[1] = frame[pc->b];
                made[2] = frame[pc->c];
                store(tagged(made, pair_tag));
                continue;
            }
            case first: store(expect(pair_tag, "a pair", pc, frame)[1]); continue;
            case second: store(expect(pair_tag, "a pair", pc, frame)[2]); continue;
            case box:
            case letrec_box: {
                word* const made = make(pc->op == box ? box_layout : letrec_box_layout, pc, frame);
                made[1] = pc->op == box ? frame[pc->b] : empty_word;
                store(tagged(made, other_tag));
                continue;
            }
            case get: store(expect_box(pc, frame)[1]); continue;
            case set:
                fields(frame[pc->b], other_tag)[1] = frame[pc->c];
                ++pc;
                continue;
            case closure: store(close_over(*library_.functions[pc->c], pc, frame)); continue;
            case patch:
                fields(frame[pc->a], closure_tag)[1 + pc->c] = frame[pc->b];
                ++pc;
                continue;

            case call_known:
                frame[pc->a] = frame[pc->b];
                begin_call(pc->c, layout_of(fields(frame[pc->b], closure_tag)).code);
                continue;
            case call:
            case tail_call: {
                const layout& callee = layout_of(expect(closure_tag, "a function", pc, frame));
                frame[pc->a] = frame[pc->b];
                if (callee.arity > pc->n) {
                    frame[pc->a - pc->n] = apply_partly(pc, frame);
                    pc += pc->n;
                } else if (pc->op == tail_call && callee.arity == pc->n) {
                    slide(frame + pc->c, frame + pc->a - pc->n, pc->n + 1);
                    frame += pc->c + pc->n;
                    enter(callee.code);
                } else {
                    begin_call(callee.arity, callee.code);
                }
                continue;
            }
            case loop:
                slide(frame - pc->n, frame + pc->a - pc->n, pc->n);
                enter(pc - pc->c);
                continue;
            case spread: {
                const word* const partial = fields(frame[0], closure_tag);
                for (int index = pc->n; index >= 0; --index) *frame++ = partial[1 + index];
                pc = layout_of(fields(*--frame, closure_tag)).code;
                continue;
            }
            case return_:
                frame[pc->a] = frame[pc->b];
                --callers;
                pc = callers->pc;
                frame = callers->frame;
                continue;
            case halt: return slot(base);
        }
        __builtin_unreachable();
    }
}

}  // namespace calc::detail::compiled
