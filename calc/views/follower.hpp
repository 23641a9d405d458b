// views/ shows a run: as a trace, a diagram, a comparison of strategies or a page to step through.
// Start here, then read trace.cpp. A view of the steps is a follower: the engine's loop reports
// each step to it, and it numbers them and keeps those that are still waiting for a value.
#pragma once

#include <span>
#include <vector>

#include "calc/engine/observer.hpp"
#include "calc/views/call_names.hpp"

namespace calc::detail {

// A step that has begun and has no value yet.
struct pending_step {
    std::uint64_t number;  // From 1. A tail step has a number of its own.
    term_ref t{};
    object g{};
    name var{};  // If it stands for a variable.
    bool is_apply = false;
    bool is_tail = false;
    bool is_body = false;           // It is the body of a function, and took the place of an Apply.
    bool in_body = false;           // It is such a body, or took the place of one.
    std::size_t bodies_around = 0;  // How many of the steps outside it are in a body.

    // The same for calls as the program writes them: `f a b` is one, and Z's work is none.
    bool begins_call = false;
    named_call call{};  // The one that it is in place of, if any.
    std::size_t calls_around = 0;

    bool in_call() const { return !call.text.empty(); }
};

// A function's body that is being evaluated, or the program outside all of them.
struct activation {
    std::string_view title;  // Such as "fib 4". Empty if it is no call of the program's.
    std::size_t first;       // Its outermost pending step.
    object g;                // That of its innermost.
};

class follower : public observer {
public:
    follower(const full_term& whole, syntax_kind syntax) : names_(whole, syntax) {}

    void step(term_ref t, object g, bool is_tail) final;
    void value(object result) final;

    std::uint64_t steps() const { return steps_; }

protected:
    // The new step is the last of pending().
    virtual void began(const pending_step& current) = 0;
    // The step has left pending(), and its term and assignment may be gone.
    virtual void ended(const pending_step& finished, object result) = 0;

    std::span<const pending_step> pending() const { return pending_; }
    // Nearest first. Those with no assignment are left out.
    std::vector<activation> activations(std::size_t most) const;
    const call_names& names() const { return names_; }

private:
    call_names names_;
    std::vector<pending_step> pending_;
    std::vector<std::size_t> firsts_;  // For each pending step, where its activation begins.
    std::uint64_t steps_ = 0;
};

}  // namespace calc::detail
