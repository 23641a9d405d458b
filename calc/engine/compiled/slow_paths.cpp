// What the machine does rarely: errors, exact arithmetic, collecting, and growing its stacks.
#include <algorithm>
#include <cstring>

#include "calc/base/core/integers.hpp"
#include "calc/engine/assignments/assignment.hpp"
#include "calc/engine/compiled/inspect.hpp"
#include "calc/engine/compiled/vm.hpp"
#include "calc/engine/kind.hpp"
#include "calc/engine/observer.hpp"
#include "calc/engine/values.hpp"

namespace calc::detail::compiled {
namespace {

constexpr instruction halt{opcode::halt};

// Errors are blamed on it from now on.
const site& site_of(const instruction* pc, const word* frame) {
    const function& running = function_of(frame);
    const site& found = running.sites[pc - running.code.data()];
    now.at = found.b_at;
    return found;
}

std::string_view noun_for(word value) {
    if (is_number(value)) return Int::noun;
    if (value == true_word || value == false_word) return Bool::noun;
    if (value == unit_word) return Unit::noun;
    return tag_of(value) == closure_tag ? "a function"
           : tag_of(value) == pair_tag  ? "a pair"
                                        : "a box";
}

[[noreturn]] void wrong_word(std::string_view wanted, word found) {
    wrong_type(wanted, noun_for(found), inspect(found));
}

std::pair<number, number> exact_operands(const instruction* pc, const word* frame, word b, word c) {
    const site& about = site_of(pc, frame);
    if (!is_number(b)) wrong_word(Int::noun, b);
    now.at = about.c_at;
    if (!is_number(c)) wrong_word(Int::noun, c);
    return {number_in(b), number_in(c)};
}

}  // namespace

void wrong_operand(word found, std::string_view wanted, const instruction* pc, const word* frame) {
    site_of(pc, frame);
    wrong_word(wanted, found);
}

void check_integer(const instruction* pc, const word* frame) {
    site_of(pc, frame);
    if (!is_number(frame[pc->b])) wrong_word(Int::noun, frame[pc->b]);
    whole(number_in(frame[pc->b]));
}

void no_value(const instruction* pc, const word* frame) {
    const name var = site_of(pc, frame).var;
    if (pc->op == opcode::unbound) unbound(var);
    uninitialized(var);
}

int exact_sign(const instruction* pc, const word* frame, word b, word c) {
    const auto [x, y] = exact_operands(pc, frame, b, c);
    const std::strong_ordering order = x <=> y;
    return std::is_lt(order) ? -1 : std::is_gt(order) ? 1 : 0;
}

word vm::exact_arithmetic(const instruction* pc, word* frame, word b, word c) {
    const opcode op = pc->op;
    if (op == opcode::div || op == opcode::mod) check_integer(pc, frame);
    const auto [x, y] = exact_operands(pc, frame, b, c);
    number exact = op == opcode::divide                       ? x / y
                   : op == opcode::div                        ? detail::quotient(x, whole(y))
                   : op == opcode::mod                        ? detail::remainder(x, whole(y))
                   : op == opcode::subtract                   ? x - y
                   : op == opcode::add || op == opcode::add_k ? x + y
                                                              : x * y;
    return heap_.word_for(std::move(exact), roots(pc, frame));
}

word vm::load_constant(const instruction* pc, word* frame) {
    const number& n = library_.constants[pc->c];
    return number_word::is_small(n) ? 2 * number_word::small_value(n)
                                    : heap_.word_for(n, roots(pc, frame));
}

std::span<word> vm::roots(const instruction* pc, word* frame) const {
    return {bottom(), frame + site_of(pc, frame).live};
}

void vm::collect(const layout& shape, const instruction* pc, word* frame) {
    heap_.make_room(shape, roots(pc, frame));
}

vm::stack_tops vm::begin(const function& phrase, int base) {
    is_unfinished_ = true;
    has_met_checkpoint_ = false;
    watched_.clear();
    if (code_ != nullptr) code_->meet_new_functions();
    if (translation_here() >= translation::at_once) {
        for (auto each = library_.functions.rbegin(); each->get() != &phrase; ++each)
            prefer_machine_code(**each);
    }
    stack_tops tops = make_stack_room({bottom() + base, first_caller()});
    const layout& shape = phrase.layouts[0];
    if (!heap_.has_room(shape)) heap_.make_room(shape, {bottom(), tops.frame});
    tops.frame[0] = tagged(heap_.make(shape), closure_tag);
    *tops.callers++ = {&halt, nullptr};
    return tops;
}

vm::stack_tops vm::checkpoint(stack_tops tops) {
    const function& entered = function_of(tops.frame);
    now.at = entered.lambdas.back()->body->where;
    if (now.fuel < 0) {
        now.running->checkpoint();
        // Thousands of calls lie between checkpoints, so one that is met here is likely to be hot.
        if (std::exchange(has_met_checkpoint_, true)) prefer_machine_code(entered);
        retry_machine_code();
    }
    const std::int64_t depth = waiting_calls(tops.callers) - 1;
    if (depth > now.calls_left) too_deep();
    if (now.watcher != nullptr) watch_call(tops, depth);
    return make_stack_room(tops);
}

void vm::report_waiting_calls(stack_tops tops) const noexcept {
    if (current_witness() == nullptr) return;
    std::int64_t depth = waiting_calls(tops.callers);
    if (is_phrase_waiting(tops)) --depth;
    for_each_waiting_frame(tops, [&](const word* frame) {
        if (depth > 0) report_waiting_call(frame, depth--);
    });
}

// A tail call has the depth of the call that it replaces, and returns by the same way.
void vm::watch_call(stack_tops tops, std::int64_t depth) {
    report_call(tops.frame, depth);
    if (!watched_.empty() && watched_.back().depth == depth) return;
    const std::ptrdiff_t result = tops.frame - function_of(tops.frame).arity() - bottom();
    watched_.push_back({std::exchange(tops.callers[-1].pc, &halt), result, depth});
}

const instruction* vm::report_return() {
    const watched_call finished = watched_.back();
    watched_.pop_back();
    now.watcher->returned(inspect(bottom()[finished.result]),
                          static_cast<std::size_t>(finished.depth));
    return finished.pc;
}

void vm::recover(int base) {
    if (!std::exchange(is_unfinished_, false)) return;
    pages kept(sizeof(word) * (base + 1 + spare_slots), false);
    std::copy_n(bottom(), base, reinterpret_cast<word*>(kept.begin()));
    values_ = std::move(kept);
    callers_ = pages();
    returns_.clear();
    stretches_ = 0;
    charge_.resize(sizeof(word) * (base + 1));
    heap_.make_room(pair_layout, {bottom(), bottom() + base});
}

vm::stack_tops vm::make_stack_room(stack_tops tops) {
    constexpr std::size_t least_bytes = 16384;
    constexpr std::size_t huge_bytes = std::size_t{2} << 20;
    const std::size_t frame_bytes = sizeof(word) * library_.largest_frame;
    const std::size_t used = tops.frame - bottom();
    const std::size_t depth = tops.callers - first_caller();
    const auto grow = [&](pages& stack, std::size_t needed, std::size_t spare) {
        if (needed + spare <= stack.size()) return;
        const std::size_t size = std::max(least_bytes, std::bit_ceil(needed));
        charge_.resize(charge_.size() - (stack.size() - std::min(stack.size(), spare)) + size);
        stack.grow(size + spare, needed, size >= huge_bytes);
    };

    grow(callers_, sizeof(caller) * (depth + 4), 0);
    const word* const old_bottom = bottom();
    grow(values_, sizeof(word) * used + 2 * frame_bytes, sizeof(word) * spare_slots);
    if (bottom() != old_bottom) {
        for (std::size_t index = 1; index < depth; ++index) {
            word*& frame = first_caller()[index].frame;
            frame = bottom() + (frame - old_bottom);
        }
    }

    const std::size_t roomy_slots = (values_.size() - 2 * frame_bytes) / sizeof(word);
    last_frame_ = bottom() + roomy_slots - spare_slots;
    set_last_caller();
    return {bottom() + used, first_caller() + depth};
}

void vm::set_last_caller() {
    const auto by_room = static_cast<std::int64_t>(callers_.size() / sizeof(caller)) - 2;
    last_caller_ = first_caller() + std::min(by_room, now.calls_left + 1 - calls_in_machine_code());
}

}  // namespace calc::detail::compiled
