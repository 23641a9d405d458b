// Machine code for calls. The arguments are in the places just under `a`, and the closure goes in
// it.
#include <range/v3/algorithm/none_of.hpp>

#include "calc/engine/compiled/native/x86_translator.hpp"

namespace calc::detail::compiled::x86 {
namespace {

Address in_layout(std::size_t offset) { return dword[rax + offset]; }
Address entry_of_layout() { return ptr[rax + offsetof(layout, entry)]; }

bool is_tail(const instruction& call) {
    return call.op == opcode::tail_call || call.op == opcode::tail_call_captured;
}

bool can_be_inlined(const function& f) {
    return f.code.size() <= 16 && ranges::none_of(f.code, is_jump) &&
           ranges::none_of(f.code, is_call);
}

}  // namespace

unsigned translator::small_places(int count) const {
    unsigned places = 0;
    for (int index = 0; index < std::min(count, in_registers); ++index) {
        if (slots_.kind_in(a - count + index) == kind::small) places |= 1U << index;
    }
    return places;
}

// If the callee is not known, its layout must be in rax.
void translator::call(int count, const version* known) {
    const int first = a - count;
    slots_.flush(0, first);
    slots_.flush(first + in_registers, a);
    slots_.pass(first, count, a);
    out_.add(base, 8 * first);
    known != nullptr ? out_.call(known->entry) : out_.call(entry_of_layout());
    around_.sites[out_.getCurr()] = {first, f_.arity(), pc_ + count};
    out_.sub(base, 8 * first);
    slots_.keep_only_memory(first);
    slots_.define(first, result_register);
}

// The base stays where it is, so a loop is only a jump.
void translator::tail_call(const version* known) {
    const int first = a - pc_->n;
    slots_.flush(first + in_registers, a);
    slots_.pass(first, pc_->n, a);
    for (int index = in_registers; index < pc_->n; ++index) {
        out_.mov(rdx, in_frame(first + index));
        out_.mov(in_frame(index), rdx);
    }
    if (known == nullptr) return out_.jmp(entry_of_layout());
    out_.sub(allowance, 1);
    out_.jae(known->body);
    out_.jmp(out_.stop_at_call);
}

const instruction* translator::known_call() {
    const bool returns_here = pc_->op == opcode::call_known;
    const int count = returns_here ? pc_->c : pc_->n;
    if (count > longest_list) return always_stop();
    slots_.copy(a, b);
    const version* const callee = around_.callee_of(*pc_, small_places(count));
    if (returns_here && callee != nullptr && can_be_inlined(*callee->of))
        return inline_call(*callee->of);
    if (callee == nullptr) out_.mov(rax, field(slots_.load(a), closure_tag, 0));
    returns_here ? call(count, callee) : tail_call(callee);
    return returns_here ? pc_ + count : nullptr;
}

// Writes the callee's code in place of the call, using the slots that its frame would have.
const instruction* translator::inline_call(const function& callee) {
    const call_site site{a - callee.arity(), f_.arity(), pc_ + callee.arity(), true};
    out_.sub(allowance, 1);  // It still counts as a call.
    out_.jb(stop());
    const auto run_in = [&](const function& f, int self, std::optional<call_site> from) {
        std::tie(running_, self_, inlined_) = std::tuple(&f, self, from);
        slots_.forget_free_variables();
    };
    run_in(callee, a, site);
    const instruction* next = callee.code.data();
    while (next != nullptr && next->op != opcode::return_) next = translate(*next);
    if (next != nullptr) {
        begin(*next);
        slots_.copy(site.distance, b);
    }
    run_in(f_, f_.arity(), std::nullopt);
    return next != nullptr ? site.next : nullptr;
}

// Leaves the closure in its place and its layout in rax, and jumps unless it takes these arguments.
void translator::check_arity(const Label& other_arity) {
    if (pc_->op == opcode::call_captured || pc_->op == opcode::tail_call_captured) {
        slots_.copy_free_variable(a, f_.arity(), pc_->b);
    } else {
        slots_.copy(a, b);
    }
    out_.mov(rax, field(checked(a, kind::closure), closure_tag, 0));
    out_.cmp(in_layout(offsetof(layout, arity)), pc_->n);
    out_.jne(other_arity);
}

// A call of n arguments is followed by those of n - 1, ..., 1, which run only if a function took
// fewer than it was given. after[i] is where to go on once i arguments have been taken. There, what
// is left is in memory, but for the value so far.
const instruction* translator::unknown_call() {
    const instruction* const first = pc_;
    const int count = first->n;
    if (count > in_registers) return always_stop();
    std::vector<Label> after(count + 1);
    Label other_arity;
    check_arity(other_arity);
    slots before = slots_;
    is_tail(*first) ? tail_call(nullptr) : call(count, nullptr);
    const slots on_return = slots_;
    if (!is_tail(*first)) out_.L(after[count]);

    out_.in(seldom, [&] {
        for (int taken = 0; taken < count; ++taken) {
            if (taken > 0) {
                out_.L(after[taken]);
                slots_ = slots(out_);
                slots_.define(first[taken].a + f_.arity(), result_register);
                begin(first[taken]);
                other_arity.clear();
                check_arity(other_arity);
                before = slots_;
                is_tail(*first) ? tail_call(nullptr) : call(pc_->n, nullptr);
                if (!is_tail(*first)) out_.jmp(after[count]);
            }
            out_.L(other_arity);
            slots_ = before;
            call_other_arity(std::span(after).subspan(taken));
        }
    });
    slots_ = on_return;
    return is_tail(*first) ? nullptr : first + count;
}

void translator::call_other_arity(std::span<Label> after) {
    const slots before = slots_;
    for (int arity = 1; arity < pc_->n; ++arity) {
        Label next;
        out_.cmp(in_layout(offsetof(layout, arity)), arity);
        out_.jne(next);
        call(arity, nullptr);
        out_.jmp(after[arity]);
        out_.L(next);
        slots_ = before;
    }
    apply_partly();
    is_tail(*pc_) ? out_.ret() : out_.jmp(after[pc_->n]);
}

// As vm::hold does. Leaves the partial application as a call would leave its result.
void translator::apply_partly() {
    const int count = pc_->n;
    const Reg64 callee = slots_.load(a);
    const Reg64 index = slots_.new_register();
    out_.cmp(in_layout(offsetof(layout, held)), most_held - count);
    out_.jg(stop());
    make_sure_of_room(2 + most_held);
    out_.lea(rdx, qword[rax + count * sizeof(layout)]);
    out_.mov(new_field(0), rdx);
    out_.mov(new_field(1), callee);
    Label copy;
    Label copied;
    out_.mov(eax, in_layout(offsetof(layout, held)));
    out_.test(eax, eax);
    out_.jz(copied);
    out_.lea(index, qword[rax + 1]);
    out_.L(copy);
    out_.mov(rdx, qword[callee + index * 8 - int{closure_tag}]);
    out_.mov(qword[free_pointer + index * 8], rdx);
    out_.dec(index);
    out_.jnz(copy);
    out_.L(copied);
    for (int next = 1; next <= count; ++next)
        slots_.store(qword[free_pointer + rax * 8 + word_bytes * (1 + next)], a - next);
    if (!is_tail(*pc_)) slots_.flush(0, a - count);
    out_.lea(result_register, qword[free_pointer + int{closure_tag}]);
    out_.lea(free_pointer, qword[free_pointer + rax * 8 + word_bytes * (2 + count)]);
    out_.inc(qword[state + offsetof(handover, closures)]);
}

void translator::spread_held_arguments() {
    for (int index = 1; index <= version_.held; ++index) {
        const int place = f_.arity() - index;
        out_.mov(place < in_registers ? argument_registers[place] : rax,
                 field(closure_register, closure_tag, 1 + index));
        if (place >= in_registers) out_.mov(in_frame(place), rax);
    }
    out_.mov(closure_register, field(closure_register, closure_tag, 1));
}

}  // namespace calc::detail::compiled::x86
