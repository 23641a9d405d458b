// The lazy machine's rarer work: starting, globals, primitives, errors and finding more room.
#include <algorithm>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/schlac/host.hpp"
#include "calc/schlac/lazy_machine.hpp"

namespace calc::detail::schlac {
namespace {

constexpr std::size_t smallest_stack = 256;
// Arguments that pile up are calls that have not returned, though they have no frames.
constexpr std::size_t arguments_for_each_call = 16;

std::string shown_value(object value) { return backquoted(printed(value, 200)); }

std::uint64_t counted_so_far(object value) {
    if (value->header == &natural_code && value[1].number < UINT64_MAX) return value[1].number;
    fail(error_kind::type, "a converter expected a number, but got " + shown_value(value),
         "is its argument a numeral, in the encoding that this converter reads?");
}

std::uint64_t number_to_encode(object value) {
    if (value->header == &natural_code) return value[1].number;
    if (value->header == &atom_code &&
        value[1].text->find_first_not_of("0123456789") == std::string_view::npos) {
        fail(error_kind::limit, shown_value(value) + " is past the limit of " +
                                    with_commas(UINT64_MAX) + " for `nat->` and `nat*->`");
    }
    fail(error_kind::type,
         "`nat->` and `nat*->` need a quoted natural number, but got " + shown_value(value));
}

bool boolean_to_encode(object value) {
    if (is_atom(value, "#t") || is_atom(value, "#f")) return is_atom(value, "#t");
    fail(error_kind::type, "`bool->` needs '#t or '#f, but got " + shown_value(value));
}

void name_after(global& defined, const code& original) {
    defined.named = original;
    defined.named.name = &defined.name;
}

}  // namespace

void lazy_machine::define(global& defined, const code& body) {
    defined.body = &body;
    name_after(defined, body);
    defined.cell = {word{is_value(body.kind) ? &defined.named : &defined_code},
                    word{.owner = &defined}};
}

object lazy_machine::evaluate(const code& body) {
    try {
        state s{nullptr, free_, arguments_.data(), arguments_.data(), frames_.data(), &body};
        s = make_room(s, body.size, 0);
        *s.innermost = {};
        s.current = std::exchange(s.free, s.free + body.size);
        s.current->header = &body;
        return run(s);
    } catch (...) {
        forget();
        throw;
    }
}

std::pair<object, object> lazy_machine::evaluate_both(const code& first, const code& second) {
    held_ = evaluate(first);
    object last = evaluate(second);
    return {std::exchange(held_, nullptr), last};
}

void lazy_machine::forget() {
    for (global* each : started_) define(*each, *each->body);
    started_.clear();
    heap_.clear();
    free_ = held_ = nullptr;
    arguments_ = std::vector<word>();
    frames_ = std::vector<frame>();
    stacks_charge_.resize(0);
}

lazy_machine::state lazy_machine::enter_global(state s) {
    s = make_room(s, smallest_object, 0);
    if (--now.calls_left < 0) too_deep();
    global& needed = *s.current[1].owner;
    started_.push_back(&needed);
    s.current->header = &defining_code;
    push_frame(s, s.current);
    s.current = std::exchange(s.free, s.free + smallest_object);
    s.current->header = needed.body;
    return s;
}

// Each `define` makes a new function, so the global gets a copy.
lazy_machine::state lazy_machine::finish_global(state s) {
    global& finished = *s.innermost->waiting[1].owner;
    if (const code& original = *s.current->header; original.kind != object_kind::host) {
        s = make_room(s, original.size, 0);
        std::copy_n(s.current, original.size, s.free);
        s.current = std::exchange(s.free, s.free + original.size);
        name_after(finished, original);
        s.current->header = &finished.named;
    }
    finished.cell = {word{&indirection_code}, word{.link = s.current}};
    pop_frame(s);
    ++now.calls_left;
    return s;
}

// The first argument has its value, and the others are still on the stack.
lazy_machine::state lazy_machine::finish_primitive(state s) {
    s = make_room(s, pair_code.size, 0);
    const operation does = s.innermost->waiting->header->does;
    pop_frame(s);
    const auto next_argument = [&] { return *--s.top; };
    const auto choose = [&](bool first) {
        s.top -= 2;
        s.current = s.top[first ? 1 : 0].link;
    };
    const auto make = [&](std::initializer_list<word> words) {
        s.current = s.free;
        s.free = std::copy(words.begin(), words.end(), s.free);
    };
    switch (does) {
        case operation::successor:
            make({{&natural_code}, {.number = counted_so_far(s.current) + 1}});
            break;
        case operation::predecessor:
            make({{&natural_code}, {.number = number_to_encode(s.current) - 1}});
            break;
        case operation::if_zero: choose(number_to_encode(s.current) == 0); break;
        case operation::if_true: choose(boolean_to_encode(s.current)); break;
        case operation::force: s.current = next_argument().link; break;
        case operation::pair: make({{&pair_code}, {.link = s.current}, next_argument()}); break;
    }
    return s;
}

// The prelude's code has no position, so an error there is blamed on the test or expression.
void lazy_machine::stuck(state s) {
    const object_kind kind = s.current->header->kind;
    const bool site_is_to_blame = kind != object_kind::host || s.site->passed > 0;
    if (site_is_to_blame && s.site->where != span{}) now.at = s.site->where;
    if (kind == object_kind::host) {
        fail(error_kind::type, "cannot apply " + shown_value(s.current) + ": it is not a function",
             "a quoted or converted value can only be passed around; does a converter have a "
             "value of the wrong kind, or a function too many arguments?");
    }
    if (kind == object_kind::entered)
        fail(error_kind::uninitialized, "a value is needed in order to work out that same value");
    const std::string name = backquoted(s.current[1].owner->name);
    if (kind == object_kind::defining)
        fail(error_kind::uninitialized, name + " is needed in order to work out its own value");
    fail(error_kind::uninitialized, name + " is needed before its definition has run",
         "move the definition up");
}

lazy_machine::state lazy_machine::make_room(state s, std::size_t words, std::size_t slots) {
    grow_stacks(s, slots);
    if (words <= static_cast<std::size_t>(heap_.end() - s.free)) return s;
    s.free = heap_.collect(words, [&] {
        heap_.keep(s.current);
        heap_.keep(held_);
        for (word& each : std::span(arguments_.data(), s.top)) heap_.keep(each.link);
        for (frame& each : std::span(frames_.data(), s.innermost + 1)) heap_.keep(each.waiting);
        for (global* each : started_) {
            if (each->cell[0].header == &indirection_code) heap_.keep(each->cell[1].link);
        }
    });
    return s;
}

void lazy_machine::grow_stacks(state& s, std::size_t slots) {
    const auto top = static_cast<std::size_t>(s.top - arguments_.data());
    const auto innermost = static_cast<std::size_t>(s.innermost - frames_.data());
    const auto size_for = [](std::size_t wanted, std::size_t size) {
        return wanted < size ? size : wanted + wanted / 2 + smallest_stack;
    };
    const std::size_t argument_count = size_for(top + slots, arguments_.size());
    const std::size_t frame_count = size_for(innermost + 1, frames_.size());
    if (argument_count == arguments_.size() && frame_count == frames_.size()) return;

    if (top / arguments_for_each_call > now.running->bounds().max_depth) too_deep();
    stacks_charge_.resize(argument_count * sizeof(word) + frame_count * sizeof(frame));
    const std::size_t in_hand = s.arguments();
    arguments_.reserve(argument_count);
    arguments_.resize(argument_count);
    frames_.reserve(frame_count);
    frames_.resize(frame_count);
    s.top = arguments_.data() + top;
    s.base = s.top - in_hand;
    s.innermost = frames_.data() + innermost;
}

}  // namespace calc::detail::schlac
