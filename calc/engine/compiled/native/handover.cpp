// When to make machine code, and how a run passes between that and the bytecode.
//
// Each has its own stack of waiting calls. A stretch of calls in machine code begins with
// `way_back` on the one, and while the bytecode runs above it, ends with `resume` on the other.
// Here a calls b, b calls c, and so on to e, which is running. Only b and c are machine code:
//
//     callers_ (bytecode)              returns_ (machine code)
//
//     | back into d |                                        newest
//     | resume      | -- d returns --> | back into c |
//                                      | back into b |
//     | back into a | <-- b returns -- | way_back    |
//     | ...         |                                        oldest
//
// `resume` and `way_back` only join the stacks, so each stretch has two entries that are no calls.
#include <algorithm>
#include <cstdlib>
#include <utility>

#include "calc/engine/compiled/operations.hpp"

namespace calc::detail::compiled {
namespace {

constexpr instruction resume{opcode::return_to_machine_code};
constexpr instruction finish_call{opcode::enter};

// A function's heat counts its calls to and from machine code. At `hot`, it is translated too.
constexpr int hot = 50;

// Passing to machine code and back takes about the time that `run_cost` calls save there. So a
// shorter run adds to the debt of the function that it began in, and a longer run pays debt off.
// A function whose debt reaches `most_debt` is given up: the bytecode runs it, until it is retried.
constexpr int run_cost = 16;
constexpr int most_debt = 64 * run_cost;

bool is_given_up(const function& f) { return f.debt == most_debt; }

}  // namespace

translation& translation_here() {
    static const char* const asked = std::getenv("CALC_MACHINE_CODE");
    thread_local translation chosen = asked != nullptr && std::string_view(asked) == "off"
                                          ? translation::off
                                          : translation::when_hot;
    return chosen;
}

#ifndef CALC_HAS_ASSEMBLER
std::unique_ptr<machine_code> machine_code::make(const library& /*compiled*/) { return nullptr; }
#endif

void vm::prefer_machine_code(const function& f) {
    if (f.arity() == 0 || now.watcher != nullptr || translation_here() == translation::off) return;
    if (!std::exchange(has_asked_for_code_, true)) code_ = machine_code::make(library_);
    if (code_ == nullptr) return;
    if (!f.is_translated) code_->translate(f);
    f.code[0].hands_over = f.is_translated && !is_given_up(f);
}

void vm::warm(const function& f) {
    if (!f.is_translated && ++f.heat == hot) prefer_machine_code(f);
}

void vm::charge_for_run(const function& f, std::int64_t calls) {
    if (translation_here() == translation::at_once) return;
    const int cost = translation_here() == translation::briefly ? most_debt + run_cost : run_cost;
    f.debt = static_cast<int>(std::clamp<std::int64_t>(f.debt + cost - calls, 0, most_debt));
    if (!is_given_up(f)) return;
    f.code[0].hands_over = false;
    given_up_.push_back(&f);
}

// Its numbers may be small again. Each checkpoint retries one function, so failures cost little.
void vm::retry_machine_code() {
    if (given_up_.empty()) return;
    const function& f = *given_up_.front();
    given_up_.pop_front();
    f.debt = 0;
    f.code[0].hands_over = f.is_translated;
}

std::int64_t vm::calls_in_machine_code() const {
    return std::ssize(returns_.addresses()) - 2 * stretches_;
}

std::int64_t vm::waiting_calls(const caller* callers) const {
    return callers - first_caller() + calls_in_machine_code();
}

vm::position vm::enter_machine_code(stack_tops tops) {
    const function& f = function_of(tops.frame);
    if (now.watcher != nullptr) return {f.code.data(), tops};
    returns_.make_room();
    if (const caller& last = tops.callers[-1]; last.pc == &resume) {
        --tops.callers;  // This is a tail call, and returns to machine code.
    } else {
        if (last.frame != nullptr) warm(function_of(last.frame));
        *--returns_.top = code_->way_back();
        ++stretches_;
    }
    handover state{tops.frame - f.arity(), f.layouts[0].entry, tops.frame[0]};
    return run_machine_code(f, state, tops.callers, 1);
}

// A frame that waits for a call has all its values in their slots, so the bytecode can finish it.
vm::position vm::return_to_machine_code(stack_tops tops) {
    const void* const address = *returns_.top++;
    const call_site site = code_->site_of(address);
    word* const base = tops.frame - site.distance;
    const function& f = function_of(base + site.arity);
    if (site.is_inlined || is_given_up(f))
        return {site.next, {base + site.arity, leave_machine_code(base, tops.callers)}};
    handover state{tops.frame, address};
    return run_machine_code(f, state, tops.callers, 0);
}

// The bytecode takes over the frame at `base`, and must return to whatever called that frame.
vm::caller* vm::leave_machine_code(word* base, caller* callers) {
    if (*returns_.top == code_->way_back()) {
        ++returns_.top;
        --stretches_;
    } else {
        *callers++ = {&resume, base};
    }
    set_last_caller();
    return callers;
}

// Machine code checks no limit but its allowance: so few calls that they cannot pass any.
vm::position vm::run_machine_code(const function& f, handover& state, caller* callers,
                                  int already_counted) {
    const std::int64_t depth = waiting_calls(callers);
    const std::int64_t slots = last_frame_ + spare_slots - state.base;
    const std::int64_t allowance =
        already_counted +
        std::max<std::int64_t>(
            0, std::min<std::int64_t>({now.fuel, now.calls_left - depth, returns_.room(),
                                       slots / code_->widest_frame() - 1}));
    state.allowance = allowance;
    state.returns = returns_.top;
    std::tie(state.free, state.heap_end) = heap_.unused();
    const stopped how = code_->run(state);
    heap_.use_up_to(state.free);
    returns_.top = state.returns;
    const std::int64_t calls = allowance - std::max<std::int64_t>(state.allowance, 0);
    now.fuel -= calls - already_counted;
    now.counted.closures += state.closures;
    now.counted.writes += state.has_written ? 1 : 0;
    charge_for_run(f, calls);

    if (how == stopped::on_return) {
        --stretches_;
        set_last_caller();
        return {callers[-1].pc, {callers[-1].frame, callers - 1}};
    }
    callers = leave_machine_code(state.base, callers);
    if (how == stopped::at_instruction) return {state.pc, {state.base + state.arity, callers}};
    word* const frame = spread(state.base + closure_layout(state.callee).arity, state.callee);
    return {&finish_call, {frame, callers}};
}

void vm::for_each_waiting_frame(stack_tops tops, function_ref<const word*> visit) const {
    visit(tops.frame);
    const void* const* address = returns_.top;
    for (const caller* each = tops.callers - 1; each != first_caller(); --each) {
        if (each->pc != &resume) {
            visit(each->frame);
            continue;
        }
        for (const word* base = each->frame; *address != code_->way_back(); ++address) {
            const call_site site = code_->site_of(*address);
            base -= site.distance;
            visit(base + site.arity);
        }
        ++address;
    }
}

// The phrase's own frame is gone if it has ended in a tail call.
bool vm::is_phrase_waiting(stack_tops tops) const {
    if (tops.callers - first_caller() == 1) return function_of(tops.frame).arity() == 0;
    const caller& lowest = first_caller()[1];
    return lowest.pc != &resume && function_of(lowest.frame).arity() == 0;
}

}  // namespace calc::detail::compiled
