// The base of the views that follow a run: it numbers the steps and keeps the pending work.
#pragma once

#include <span>
#include <vector>

#include "calc/engine/observer.hpp"

namespace calc::detail {

// A step that has begun and has no value yet.
struct pending_step {
    std::uint64_t number;  // From 1. A tail step has a number of its own.
    term_ref t{};
    object g{};
    bool is_apply = false;
    bool is_tail = false;
    bool is_call = false;          // It is the body of a function, and took the place of an Apply.
    bool in_call = false;          // It is such a body, or took the place of one.
    std::size_t calls_around = 0;  // How many of the steps outside it are in a call.
};

class follower : public observer {
public:
    void step(term_ref t, object g, bool is_tail) final;
    void value(object result) final;

    std::uint64_t steps() const { return steps_; }

protected:
    // The new step is the last of pending().
    virtual void began(const pending_step& current) = 0;
    // The step has left pending(), and its term and assignment may be gone.
    virtual void ended(const pending_step& finished, object result) = 0;

    std::span<const pending_step> pending() const { return pending_; }

private:
    std::vector<pending_step> pending_;
    std::uint64_t steps_ = 0;
};

}  // namespace calc::detail
