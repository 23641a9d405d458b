// Machine code for the instructions that compute. Each leaves its operands whole until it can no
// longer stop, since the bytecode would begin it again.
#include <bit>
#include <cstdlib>

#include "calc/engine/compiled/native/x86_translator.hpp"

namespace calc::detail::compiled::x86 {

const instruction* translator::translate_other() {
    const int k = pc_->c;
    const auto load_field = [&](const Reg64& object, tag known, int index) {
        const Reg64 value = slots_.new_register();
        out_.mov(value, field(object, known, index));
        return value;
    };
    const auto make_new = [&](const layout& shape, tag as, kind known, const auto& fill) {
        const Reg64 made = slots_.new_register();
        make(shape, made, as, fill);
        slots_.define(a, made, known);
    };
    const auto store_b = [&] { slots_.store(new_field(1), b); };

    switch (pc_->op) {
        using enum opcode;
        case move_two: slots_.copy(a + 1, c); [[fallthrough]];
        case move: slots_.copy(a, b); break;
        case constant: slots_.define_constant(a, k); break;
        case long_constant: {
            const number& n = around_.compiled.constants[k];
            if (!number_word::is_small(n)) return always_stop();
            const Reg64 value = slots_.new_register();
            out_.mov(value, 2 * number_word::small_value(n));
            slots_.define(a, value, kind::small);
            break;
        }
        case captured:
            slots_.copy_free_variable(a, self_, k);
            if (running_->captures[k].is_ref) slots_.learn(a, kind::box);
            break;
        case unbox: {
            const Reg64 value = load_field(slots_.load(b), other_tag, 1);
            out_.cmp(value, empty_word);
            out_.je(stop());
            slots_.define(a, value);
            break;
        }
        case check_number:
        case check_integer: checked(b, kind::small); break;
        case check_box: checked(b, kind::box); break;

        case add:
        case add_k:
        case subtract:
        case multiply:
        case multiply_k: arithmetic(); break;
        case divide:
        case div:
        case mod: division(); break;

        case pair:
            make_new(pair_layout, pair_tag, kind::pair, [&] {
                store_b();
                slots_.store(new_field(2), c);
            });
            break;
        case first: slots_.define(a, load_field(checked(b, kind::pair), pair_tag, 1)); break;
        case second: slots_.define(a, load_field(checked(b, kind::pair), pair_tag, 2)); break;
        case box: make_new(box_layout, other_tag, kind::box, store_b); break;
        case letrec_box:
            make_new(letrec_box_layout, other_tag, kind::unknown,
                     [&] { out_.mov(new_field(1), empty_word); });
            break;
        case get: slots_.define(a, load_field(checked(b, kind::box), other_tag, 1)); break;
        case set:
            slots_.store(field(slots_.load(b), other_tag, 1), c);
            out_.mov(Xbyak::util::byte[state + offsetof(handover, has_written)], 1);
            break;
        case cell: make_cell(); break;
        case read: read_through_cell(); break;
        case closure: {
            const function& made = *around_.compiled.functions[k];
            if (made.captures.size() > longest_list) return always_stop();
            make_new(made.layouts[0], closure_tag, kind::closure, [&] { fill_closure(made); });
            break;
        }
        case patch: slots_.store(field(slots_.load(a), closure_tag, 1 + k), b); break;
        default: return always_stop();  // So a new instruction works before it has machine code.
    }
    return pc_ + 1;
}

const instruction* translator::always_stop() {
    out_.jmp(stop());
    return nullptr;
}

// A word is twice its integer, so only one factor of a product keeps that 2.
void translator::arithmetic() {
    using enum opcode;
    const opcode op = pc_->op;
    const Reg64 left = checked(b, kind::small);
    const Reg64 right = op == add_k || op == multiply_k ? left : checked(c, kind::small);
    const Reg64 result = slots_.new_register();
    if (op != multiply_k) out_.mov(result, left);
    if (op == add) out_.add(result, right);
    if (op == add_k) out_.add(result, pc_->c);
    if (op == subtract) out_.sub(result, right);
    if (op == multiply) out_.sar(result, 1);
    if (op == multiply) out_.imul(result, right);
    if (op == multiply_k) out_.imul(result, left, pc_->c / 2);
    out_.jo(stop());
    slots_.define(a, result, kind::small);
}

// Leaves the quotient in rax. Dividing is slow, so this multiplies by about 2^64 / divisor, by the
// method of Granlund and Montgomery.
void translator::divide_by_constant(const Reg64& dividend, int divisor) {
    const auto bits = static_cast<int>(std::bit_width(static_cast<unsigned>(divisor) - 1));
    __extension__ const auto factor =
        (static_cast<unsigned __int128>(1) << (63 + bits)) / divisor + 1;
    out_.mov(rax, static_cast<std::uint64_t>(factor));
    out_.imul(dividend);
    out_.add(rdx, dividend);
    if (bits > 1) out_.sar(rdx, bits - 1);
    out_.mov(rax, dividend);
    out_.shr(rax, 63);
    out_.add(rax, rdx);
}

void translator::division() {
    const Reg64 left = checked(b, kind::small);
    const Reg64 result = slots_.new_register();
    const int divisor = slots_.constant_in(c).value_or(0);
    if (divisor != 0 && is_small(divisor)) {
        divide_by_constant(left, std::abs(divisor));
        if (divisor < 0) out_.neg(rax);
        if (pc_->op != opcode::div) {
            out_.imul(rdx, rax, -divisor);
            out_.add(rdx, left);
        }
    } else {
        const Reg64 right = checked(c, kind::small);
        out_.test(right, right);
        out_.jz(stop());
        out_.mov(rax, left);
        out_.cqo();
        out_.idiv(right);
    }
    if (pc_->op == opcode::divide) {
        out_.test(rdx, rdx);
        out_.jnz(stop());
    }
    if (pc_->op != opcode::mod) {
        out_.add(rax, rax);
        if (divisor == 0 || divisor == -2) out_.jo(stop());  // Dividing by -1 can overflow.
    }
    out_.mov(result, pc_->op == opcode::mod ? rdx : rax);
    slots_.define(a, result, kind::small);
}

void translator::make_sure_of_room(int size) {
    out_.lea(rdx, new_field(size));
    out_.cmp(rdx, qword[state + offsetof(handover, heap_end)]);
    out_.ja(stop());
}

void translator::make(const layout& shape, const Reg64& into, tag as,
                      const std::function<void()>& fill) {
    make_sure_of_room(shape.size);
    out_.mov(rax, word_of(&shape));
    out_.mov(new_field(0), rax);
    fill();
    out_.lea(into, qword[free_pointer + static_cast<int>(as)]);
    out_.add(free_pointer, 8 * shape.size);
}

void translator::fill_closure(const function& made) {
    int index = 0;
    for (const capture& each : made.captures) {
        if (each.is_slot) {
            slots_.store(new_field(++index), each.index + self_);
            continue;
        }
        out_.mov(rax, field(slots_.load(self_), closure_tag, 1 + each.index));
        out_.mov(new_field(++index), rax);
    }
    out_.inc(qword[state + offsetof(handover, closures)]);
}

void translator::make_cell() {
    const Reg64 given = slots_.load(b);
    const Reg64 cell = slots_.new_register();
    Label not_a_cell;
    Label done;
    jump_unless_a(cell_layout, given, not_a_cell);
    out_.mov(cell, given);
    out_.jmp(done);
    out_.L(not_a_cell);
    make(cell_layout, cell, other_tag, [&] { out_.mov(new_field(1), given); });
    out_.L(done);
    slots_.define(a, cell);
}

void translator::read_through_cell() {
    if (slots_.kind_in(b) != kind::unknown) return slots_.copy(a, b);
    const Reg64 given = slots_.load(b);
    const Reg64 value = slots_.new_register();
    Label done;
    out_.mov(value, given);
    jump_unless_a(cell_layout, given, done);
    out_.mov(value, field(given, other_tag, 1));
    out_.L(done);
    slots_.define(a, value);
}

}  // namespace calc::detail::compiled::x86
