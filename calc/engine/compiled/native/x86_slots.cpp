#include "calc/engine/compiled/native/x86_slots.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/find_if.hpp>

namespace calc::detail::compiled::x86 {

slots::fact slots::about(int place) const {
    const auto found = ranges::find(facts_, place, &fact::place);
    return found != facts_.end() ? *found : fact{place};
}

void slots::note(const fact& latest) {
    constexpr std::size_t most_facts = 24;
    std::erase_if(facts_, [&](const fact& each) { return each.place == latest.place; });
    facts_.push_back(latest);
    if (facts_.size() <= most_facts) return;
    flush(facts_.front());
    facts_.erase(facts_.begin());
}

void slots::begin_instruction(int live) {
    std::erase_if(facts_, [&](const fact& each) { return each.place >= live; });
    in_use_.clear();
}

Reg64 slots::new_register() {
    const auto is_idle = [&](const Reg64& r) { return !ranges::contains(in_use_, r); };
    const auto is_empty = [&](const Reg64& r) {
        return is_idle(r) && !ranges::any_of(facts_, [&](const fact& f) { return f.held == r; });
    };
    if (const auto empty = ranges::find_if(slot_registers, is_empty); empty != slot_registers.end())
        return in_use_.emplace_back(*empty);
    const Reg64 oldest =
        *ranges::find_if(facts_, [&](const fact& f) { return f.held && is_idle(*f.held); })->held;
    for (fact& each : facts_) {
        if (each.held != oldest) continue;
        flush(each);
        each.held.reset();
    }
    return in_use_.emplace_back(oldest);
}

void slots::move(const Reg64& to, const fact& from) const {
    if (from.held) {
        if (from.held != to) out_->mov(to, *from.held);
    } else if (from.constant) {
        out_->mov(to, *from.constant);
    } else {
        out_->mov(to, in_frame(from.place));
    }
}

Reg64 slots::load(int place) {
    fact it = about(place);
    if (it.held) {
        in_use_.push_back(*it.held);
    } else {
        const Reg64 chosen = new_register();
        move(chosen, it);
        it.held = chosen;
    }
    note(it);
    return *it.held;
}

void slots::define(int place, const Reg64& value, kind known) {
    note({.place = place, .held = value, .known = known, .is_stored = false});
}

void slots::define_constant(int place, int value) {
    note({place, std::nullopt, value, is_small(value) ? kind::small : kind::unknown, false});
}

// The two then share a register, so a move costs nothing.
void slots::copy(int to, int from) {
    if (to == from) return;
    if (!constant_in(from)) load(from);
    fact it = about(from);
    it.place = to;
    it.is_stored = false;
    note(it);
}

// Free variables never change, so what is known of each is kept too, under a negative place.
void slots::copy_free_variable(int to, int self, int index) {
    fact it = about(-1 - index);
    if (!it.held) {
        const Reg64 closure = load(self);
        it.held = new_register();
        out_->mov(*it.held, field(closure, closure_tag, 1 + index));
    }
    note(it);
    define(to, *it.held, it.known);
}

void slots::forget_free_variables() {
    std::erase_if(facts_, [](const fact& each) { return each.place < 0; });
}

void slots::learn(int place, kind known) {
    const Reg64 value = load(place);
    for (fact& each : facts_) {
        if (each.held == value) each.known = known;
    }
}

void slots::store(const Address& to, int place) const {
    const fact it = about(place);
    if (it.constant) return out_->mov(to, *it.constant);
    if (!it.held) move(rdx, it);
    out_->mov(to, it.held.value_or(rdx));
}

void slots::flush(fact& it) const {
    if (!std::exchange(it.is_stored, true)) store(in_frame(it.place), it.place);
}

void slots::flush(int first, int last) {
    for (fact& each : facts_) {
        if (first <= each.place && each.place < last) flush(each);
    }
}

// No register may be written while another move still has to read it.
void slots::pass(int first, int count, int callee) const {
    struct wanted {
        Reg64 to;
        fact from;
    };
    std::vector<wanted> moves{{closure_register, about(callee)}};
    for (int index = 0; index < std::min(count, in_registers); ++index)
        moves.push_back({argument_registers[index], about(first + index)});
    const auto is_safe = [&](const wanted& one) {
        return one.from.held == one.to || !ranges::any_of(moves, [&](const wanted& other) {
                   return other.from.held == one.to;
               });
    };
    while (!moves.empty()) {
        if (const auto safe = ranges::find_if(moves, is_safe); safe != moves.end()) {
            move(safe->to, safe->from);
            moves.erase(safe);
            continue;
        }
        const Reg64 in_a_ring = moves.front().to;
        out_->mov(rdx, in_a_ring);
        for (wanted& each : moves) {
            if (each.from.held == in_a_ring) each.from.held = rdx;
        }
    }
}

void slots::keep_only_memory(int live) {
    begin_instruction(live);
    for (fact& each : facts_) each.held.reset();
}

void slots::meet(const slots& other) {
    for (fact& ours : facts_) {
        const fact theirs = other.about(ours.place);
        if (ours.held != theirs.held) ours.held.reset();
        if (ours.constant != theirs.constant) ours.constant.reset();
        if (ours.known != theirs.known) ours.known = kind::unknown;
    }
}

}  // namespace calc::detail::compiled::x86
