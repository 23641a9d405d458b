// Call by need, on stacks of its own: one of arguments, and one of frames that wait for a value.
#pragma once

#include <utility>
#include <vector>

#include "calc/schlac/collector.hpp"

namespace calc::detail::schlac {

// It counts against the limits of the `machine` in `now`, which must be the same one throughout.
class lazy_machine {
public:
    // Makes the global available. Its body runs when its value is first needed.
    static void define(global& defined, const code& body);

    // A value is good until the next evaluation.
    object evaluate(const code& body);
    std::pair<object, object> evaluate_both(const code& first, const code& second);

    // Drops all the work done so far, and the globals start again from their definitions. An error
    // ends this way, since it leaves delays half done. The language is pure, so only time is lost.
    void forget();

private:
    struct frame {
        object waiting;  // An entered delay, a global or a primitive. Null at the bottom.
        std::size_t base;
        const code* site;
    };
    // What changes at every step. It is passed by value, so that it can stay in registers.
    struct state {
        object current;
        word* free;
        word* base;  // The arguments for `current` lie from here to `top`, the first on top.
        word* top;
        frame* innermost;
        const code* site;  // The body whose head is being evaluated.

        std::size_t arguments() const { return static_cast<std::size_t>(top - base); }
    };

    object run(state start);
    static void run_body(state& s, const code& body);
    void call(state& s, const code& function);
    static void call_half_of_y(state& s, const code& half);
    void enter_delay(state& s, const code& body);
    void unpack_partial(state& s, const code& partial);
    void pack_partial(state& s);
    void enter_primitive(state& s);
    void give_value(state& s);

    void push_frame(state& s, object waiting) {
        *++s.innermost = {waiting, static_cast<std::size_t>(s.base - arguments_.data()), s.site};
        s.base = s.top;
    }
    void pop_frame(state& s) {
        s.base = arguments_.data() + s.innermost->base;
        s.site = s.innermost->site;
        --s.innermost;
    }

    state enter_global(state s);
    state finish_global(state s);
    state finish_primitive(state s);
    [[noreturn]] static void stuck(state s);

    // Whether there is room for this many words and arguments, and a frame. If not, it is made, but
    // objects have moved, so the step must start again.
    bool has_room(state& s, std::size_t words, std::size_t slots);
    state make_room(state s, std::size_t words, std::size_t slots);
    void grow_stacks(state& s, std::size_t slots);

    collector heap_;
    word* free_ = nullptr;  // Between evaluations.
    std::vector<word> arguments_;
    std::vector<frame> frames_;
    memory_charge stacks_charge_;
    std::vector<global*> started_;
    object held_ = nullptr;
};

}  // namespace calc::detail::schlac
