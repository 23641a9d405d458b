// The compiled strategy, part 6: the machine that runs the instructions.
// vm.cpp is the loop, operations.hpp what it does often, and slow_paths.cpp what it does rarely.
#pragma once

#include <list>

#include "calc/base/core/function_ref.hpp"
#include "calc/engine/compiled/code.hpp"
#include "calc/engine/compiled/heap.hpp"
#include "calc/engine/compiled/native/machine_code.hpp"
#include "calc/engine/compiled/native/return_stack.hpp"

namespace calc::detail::compiled {

class vm {
public:
    explicit vm(const library& compiled) : library_(compiled) {}

    // Runs a phrase with its slot 0 at `base`, and gives that slot, which then holds the value.
    // The slots under `base` are kept from one run to the next.
    const word& run(const function& phrase, int base);
    // If the last run ended in an error, frees all but what the slots under `base` reach.
    void recover(int base);
    const word& slot(int index) const { return bottom()[index]; }

private:
    // A call that is waiting for its value.
    struct caller {
        const instruction* pc;
        word* frame;
    };
    // Under an observer, a call returns by way of `halt`, so that other runs pay nothing.
    struct watched_call {
        const instruction* pc;  // Where it really returns to.
        std::ptrdiff_t result;  // The slot that gets its value.
        std::int64_t depth;
    };
    struct stack_tops {
        word* frame;
        caller* callers;
    };
    struct position {
        const instruction* pc;
        stack_tops tops;
    };
    // Machine code may go this far past `last_frame_` before it stops to have room made.
    static constexpr std::ptrdiff_t spare_slots = 65536;

    word* bottom() const { return reinterpret_cast<word*>(values_.begin()); }
    caller* first_caller() const { return reinterpret_cast<caller*>(callers_.begin()); }

    word sum(const instruction* pc, word* frame, word c);
    word difference(const instruction* pc, word* frame, word c);
    word product(const instruction* pc, word* frame, word c);
    word quotient(const instruction* pc, word* frame, word c);
    word whole_quotient(const instruction* pc, word* frame, word c);
    word remainder(const instruction* pc, word* frame, word c);
    word as_cell(const instruction* pc, word* frame);
    word* make(const layout& shape, const instruction* pc, word* frame);
    word make_pair(const instruction* pc, word* frame);
    word make_box(const layout& kind, const word& contents, const instruction* pc, word* frame);
    word make_closure(const instruction* pc, word* frame);
    word apply_partly(const instruction* pc, word* frame);
    word hold(int count, const instruction* pc, word* frame);
    word hold_many(const instruction* pc, word* frame);

    stack_tops begin(const function& phrase, int base);
    [[gnu::cold]] stack_tops checkpoint(stack_tops tops);
    [[gnu::cold]] void report_waiting_calls(stack_tops tops) const noexcept;
    void watch_call(stack_tops tops, std::int64_t depth);
    [[gnu::cold, gnu::noinline]] const instruction* report_return();
    stack_tops make_stack_room(stack_tops tops);
    void set_last_caller();
    std::span<word> roots(const instruction* pc, word* frame) const;
    [[gnu::cold]] void collect(const layout& shape, const instruction* pc, word* frame);
    word load_constant(const instruction* pc, word* frame);
    [[gnu::cold]] word exact_arithmetic(const instruction* pc, word* frame, word b, word c);

    // These are in native/handover.cpp.
    void prefer_machine_code(const function& f);
    void warm(const function& f);
    void charge_for_run(const function& f, std::int64_t calls);
    void retry_machine_code();
    position enter_machine_code(stack_tops tops);
    position return_to_machine_code(stack_tops tops);
    position run_machine_code(const function& f, handover& state, caller* callers,
                              int already_counted);
    caller* leave_machine_code(word* base, caller* callers);
    std::int64_t calls_in_machine_code() const;  // Those that are waiting, and not in `callers_`.
    std::int64_t waiting_calls(const caller* callers) const;  // On both stacks.
    void for_each_waiting_frame(stack_tops tops, function_ref<const word*> visit) const;
    bool is_phrase_waiting(stack_tops tops) const;

    const library& library_;
    object_heap heap_;
    pages values_;
    pages callers_;
    std::vector<watched_call> watched_;
    memory_charge charge_;
    word* last_frame_ = nullptr;  // Up to here, any function has room to run and to begin a call.
    caller* last_caller_ = nullptr;  // Up to here, there is room and the depth is allowed.
    bool is_unfinished_ = false;     // The last run has not reached its end.

    std::unique_ptr<machine_code> code_;
    bool has_met_checkpoint_ = false;  // In this run.
    bool has_asked_for_code_ = false;
    std::list<const function*> given_up_;  // Left to the bytecode for now, oldest first.
    return_stack returns_;
    std::int64_t stretches_ = 0;
};

inline const function& function_of(const word* frame) { return *layout_of(fields(frame[0])).owner; }

// Of b - c.
[[gnu::cold]] int exact_sign(const instruction* pc, const word* frame, word b, word c);
// Each blames operand b.
[[gnu::cold]] void check_integer(const instruction* pc, const word* frame);
[[noreturn, gnu::cold]] void wrong_operand(word found, std::string_view wanted,
                                           const instruction* pc, const word* frame);
[[noreturn, gnu::cold]] void no_value(const instruction* pc, const word* frame);

}  // namespace calc::detail::compiled
