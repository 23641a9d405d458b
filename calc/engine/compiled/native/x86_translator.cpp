#include "calc/engine/compiled/native/x86_translator.hpp"

#include <algorithm>

namespace calc::detail::compiled::x86 {
namespace {

using enum opcode;

bool goes_on(const instruction& it) {
    return it.op != jump && it.op != return_ && it.op != loop && it.op != tail_call_known;
}

void jump_if(assembler& out, relation op, const Label& target) {
    switch (op) {
        case Equal: return out.je(target);
        case Unequal: return out.jne(target);
        case Less: return out.jl(target);
        case At_Most: return out.jle(target);
        case Greater: return out.jg(target);
        case At_Least: return out.jge(target);
    }
}

}  // namespace

translator::translator(const surroundings& around, version& wanted)
    : around_(around), out_(around.out), version_(wanted), f_(*wanted.of), slots_(around.out) {
    for (const instruction& each : f_.code) {
        if (is_jump(each)) ++landings_[each.target].ways_in;
        has_loop_ = has_loop_ || each.op == loop;
    }
    for (auto& [target, each] : landings_) each.ways_in += goes_on(target[-1]) ? 1 : 0;
    for (int place = 0; place < std::min(f_.arity(), in_registers); ++place) {
        const bool is_known = (wanted.small_places >> place & 1) != 0;
        slots_.define(place, argument_registers[place], is_known ? kind::small : kind::unknown);
    }
    slots_.define(f_.arity(), closure_register, kind::closure);
}

// Every jump goes forward, so all the ways to an instruction have been seen when its turn comes.
void translator::translate() {
    out_.align(32);
    out_.L(version_.entry);
    if (version_.held > 0) {
        spread_held_arguments();
        // A short function is written out again, which saves a jump.
        if (f_.code.size() > 32) return out_.jmp(version_.whole->entry);
    }
    out_.sub(allowance, 1);
    out_.jb(out_.stop_at_call);
    out_.L(version_.body);
    const instruction* next = f_.code.data();
    for (const instruction& each : f_.code) {
        if (const auto found = landings_.find(&each); found != landings_.end()) {
            if (next == &each) arrive_at(each);
            if (!found->second.on_arrival) continue;
            slots_ = *found->second.on_arrival;
            out_.L(found->second.label);
            next = &each;
        }
        if (next == &each) next = translate(each);
    }
}

void translator::begin(const instruction& next) {
    if (!out_.has_room()) throw Xbyak::Error(Xbyak::ERR_CODE_IS_TOO_BIG);
    pc_ = &next;
    a = next.a + self_;
    b = next.b + self_;
    c = next.c + self_;
    slots_.begin_instruction(running_->sites[pc_ - running_->code.data()].live + self_);
}

const instruction* translator::translate(const instruction& next) {
    begin(next);
    if (next.op == jump) {
        out_.jmp(arrive_at(*next.target));
        return nullptr;
    }
    if (next.op == if_true || next.op == if_false) return branch_on_boolean();
    if (is_jump(next)) {
        const bool has_k = next.op >= if_equal_k;
        const Reg64 left = checked(b, kind::small);
        has_k ? out_.cmp(left, next.c) : out_.cmp(left, checked(c, kind::small));
        return branch(static_cast<relation>(static_cast<int>(next.op) -
                                            static_cast<int>(has_k ? if_equal_k : if_equal)));
    }
    if (next.op == call_known || next.op == tail_call_known || next.op == loop) return known_call();
    if (is_call(next)) return unknown_call();
    if (next.op != return_) return translate_other();
    slots_.move(result_register, b);
    out_.ret();
    return nullptr;
}

// This may store values, which leaves the flags alone.
const Label& translator::arrive_at(const instruction& target) {
    landing& there = landings_[&target];
    if (there.ways_in > 1) slots_.flush();
    there.on_arrival ? there.on_arrival->meet(slots_) : void(there.on_arrival = slots_);
    return there.label;
}

// A few instructions that end a loop.
bool translator::is_base_case(const instruction* first, const instruction* last) const {
    const auto is_plain = [&](const instruction& it) {
        return !is_jump(it) && !is_call(it) && !landings_.contains(&it);
    };
    return has_loop_ && last - first <= 8 && last[-1].op == return_ &&
           std::all_of(first, last, is_plain);
}

// A jump that is not taken is the quicker, so a base case is moved out of its loop's way.
const instruction* translator::branch(relation op) {
    const instruction* const target = pc_->target;
    if (!is_base_case(pc_ + 1, target)) {
        jump_if(out_, op, arrive_at(*target));
        return pc_ + 1;
    }
    Label base_case;
    jump_if(out_, opposite(op), base_case);
    const slots before = slots_;
    out_.in(seldom, [&] {
        out_.L(base_case);
        for (const instruction* next = pc_ + 1; next != nullptr;) next = translate(*next);
    });
    slots_ = before;
    return target;
}

const instruction* translator::branch_on_boolean() {
    const Reg64 test = slots_.load(b);
    out_.lea(rax, qword[test - false_word]);
    out_.and_(rax, ~static_cast<std::uint32_t>(true_word - false_word));
    out_.jnz(stop());
    out_.cmp(test, true_word);
    return branch(pc_->op == if_true ? Equal : Unequal);
}

const Label& translator::stop() {
    last_stop_.clear();
    out_.in(stopping, [&] {
        out_.L(last_stop_);
        slots(slots_).flush();
        if (inlined_) {  // The bytecode needs the frame and the return address of a real call.
            Label called;
            out_.add(base, 8 * inlined_->distance);
            out_.call(called);
            out_.L(called);
            around_.sites[out_.getCurr()] = *inlined_;
        }
        out_.mov(rax, word_of(pc_));
        out_.mov(rdx, running_->arity());
        out_.jmp(out_.stop_at_instruction);
    });
    return last_stop_;
}

void translator::jump_unless_tag(const Reg64& value, tag wanted, const Label& otherwise) {
    out_.lea(eax, dword[value - wanted]);
    out_.test(al, 7);
    out_.jnz(otherwise);
}

void translator::jump_unless_a(const layout& shape, const Reg64& value, const Label& otherwise) {
    jump_unless_tag(value, other_tag, otherwise);
    out_.mov(rax, word_of(&shape));
    out_.cmp(rax, field(value, other_tag, 0));
    out_.jne(otherwise);
}

// The code after a check runs only if it passed, so no value is checked twice.
Reg64 translator::checked(int place, kind wanted) {
    const Reg64 value = slots_.load(place);
    if (slots_.kind_in(place) == wanted) return value;
    if (wanted == kind::small) {
        out_.test(value.cvt8(), 1);
        out_.jnz(stop());
    } else if (wanted == kind::box) {
        jump_unless_a(box_layout, value, stop());
    } else {
        jump_unless_tag(value, wanted == kind::pair ? pair_tag : closure_tag, stop());
    }
    slots_.learn(place, wanted);
    return value;
}

}  // namespace calc::detail::compiled::x86
