// The steps that every program takes. The rarer ones are in lazy_support.cpp.
#include "calc/schlac/lazy_machine.hpp"

#include <algorithm>

#include "calc/base/memory/machine.hpp"

namespace calc::detail::schlac {
namespace {

constexpr code partial_code(std::uint32_t arguments) {
    return {.kind = object_kind::partial, .size = 2 + arguments, .links = 1 + arguments};
}

// More arguments than the last of these holds make a partial application of a partial application.
constexpr std::array partial_codes{partial_code(1), partial_code(2), partial_code(3),
                                   partial_code(4), partial_code(5), partial_code(6)};

void take_steps(std::uint32_t steps) {
    now.fuel -= steps;
    if (now.fuel < 0) [[unlikely]]
        now.running->checkpoint();
}

void redirect(object delay, object value) {
    delay[0].header = &indirection_code;
    delay[1].link = value;
}

}  // namespace

[[gnu::always_inline]] inline bool lazy_machine::has_room(state& s, std::size_t words,
                                                          std::size_t slots) {
    if (words <= static_cast<std::size_t>(heap_.end() - s.free) &&
        slots <= static_cast<std::size_t>(&arguments_.back() - s.top) &&
        s.innermost != &frames_.back()) [[likely]] {
        return true;
    }
    s = make_room(s, words, slots);
    return false;
}

[[gnu::always_inline]] inline void lazy_machine::run_body(state& s, const code& body) {
    word* const slots = s.top - body.arity;
    word* const built = s.free;
    const std::array<const word*, 4> places{s.current, slots, body.constants, built};
    const auto word_at = [&](operand at) {
        return places[static_cast<std::size_t>(at.from)][at.index];
    };
    const auto object_at = [&](operand at) {
        return at.from == place::built ? built + at.index : word_at(at).link;
    };

    for (const operand each : body.built) *s.free++ = word_at(each);
    s.current = object_at(body.head);
    for (const stack_write& each : body.writes) slots[each.slot].link = object_at(each.value);
    s.top = slots + body.passed;
    s.site = &body;
}

// Y makes a new delay (x x) for each level of a recursion, and each keeps the next alive, so a long
// loop would fill the memory. But where the call in hand is that same (x x), the delay that waits
// for it will do instead, provided that f cannot need it before taking another argument.
[[gnu::always_inline]] inline void lazy_machine::call_half_of_y(state& s, const code& half) {
    object waiting = s.innermost->waiting;
    const bool is_awaited = s.arguments() == 1 && past_indirections(s.top[-1].link) == s.current &&
                            waiting != nullptr && waiting->header == &entered_code;
    run_body(s, half);
    const code& f = *past_indirections(s.current)->header;
    if (is_awaited && f.kind == object_kind::function && f.arity > 1) s.top[-1].link = waiting;
}

[[gnu::always_inline]] inline void lazy_machine::call(state& s, const code& function) {
    if (!has_room(s, function.built.size(), function.slots)) return;
    take_steps(function.arity);
    if (function.is_half_of_y) [[unlikely]]
        return call_half_of_y(s, function);
    run_body(s, function);
}

[[gnu::always_inline]] inline void lazy_machine::enter_delay(state& s, const code& body) {
    if (!has_room(s, body.built.size(), body.slots)) return;
    object delay = s.current;
    object outer = s.innermost->waiting;
    if (s.arguments() == 0 && outer != nullptr && outer->header == &entered_code) {
        // Its value will be that of the delay that is waiting, so a loop needs no more frames.
        run_body(s, body);
        redirect(delay, outer);
    } else {
        if (--now.calls_left < 0) too_deep();
        push_frame(s, delay);
        run_body(s, body);
        delay->header = &entered_code;
    }
}

[[gnu::always_inline]] inline void lazy_machine::unpack_partial(state& s, const code& partial) {
    if (!has_room(s, 0, partial.size)) return;
    for (std::uint32_t i = 2; i < partial.size; ++i) (s.top++)->link = s.current[i].link;
    s.current = s.current[1].link;
}

// A function with too few arguments is a value.
[[gnu::always_inline]] inline void lazy_machine::pack_partial(state& s) {
    if (!has_room(s, 3 * s.arguments(), 0)) return;
    while (s.arguments() > 0) {
        const std::size_t count = std::min(s.arguments(), partial_codes.size());
        object partial = s.free;
        (s.free++)->header = &partial_codes[count - 1];
        (s.free++)->link = std::exchange(s.current, partial);
        s.top -= count;
        for (const word& argument : std::span(s.top, count)) (s.free++)->link = argument.link;
    }
}

[[gnu::always_inline]] inline void lazy_machine::enter_primitive(state& s) {
    if (!has_room(s, 0, 0)) return;
    take_steps(1);
    object argument = (--s.top)->link;
    push_frame(s, std::exchange(s.current, argument));
}

// Hands the value in hand to the frame that is waiting for it.
[[gnu::always_inline]] inline void lazy_machine::give_value(state& s) {
    object waiting = s.innermost->waiting;
    if (waiting->header == &entered_code) [[likely]] {
        redirect(waiting, s.current);
        pop_frame(s);
        ++now.calls_left;
    } else {
        s = waiting->header == &defining_code ? finish_global(s) : finish_primitive(s);
    }
}

object lazy_machine::run(state start) {
    using enum object_kind;
    for (state s = start;;) {
        s.current = past_indirections(s.current);
        const code& header = *s.current->header;
        if (header.kind == function && s.arguments() >= header.arity) {
            call(s, header);
        } else if (header.kind == delay) {
            enter_delay(s, header);
        } else if (s.arguments() == 0 && is_value(header.kind)) {
            if (s.innermost->waiting == nullptr) {
                free_ = s.free;
                return s.current;
            }
            give_value(s);
        } else if (header.kind == partial) {
            unpack_partial(s, header);
        } else if (s.arguments() < header.arity) {
            pack_partial(s);
        } else if (header.kind == primitive) {
            enter_primitive(s);
        } else if (header.kind == defined) {
            s = enter_global(s);
        } else {
            stuck(s);
        }
    }
}

}  // namespace calc::detail::schlac
