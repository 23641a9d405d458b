// Throwing through a million frames takes seconds, and returning from them does not. So an error is
// caught at the edge of its segment of stack and held, while the waiting clauses return.
#pragma once

#include <exception>
#include <utility>

#include "calc/base/memory/registers.hpp"

namespace calc::detail {

// From hold() until throw_if_held(), the program sees nothing happen:
// - There is no fuel, so each evaluation takes the slow path, which gives a placeholder value.
// - No limit is passed, and a later error gives way to the one that is held.
// - Nothing is counted: the counters are put back afterwards.
// Code that could have a lasting effect, or take long, must first ask whether one exists().
class held_failure {
public:
    static bool exists() { return exists_; }

    // Holds the exception that is being handled. The fuel must be gone, and none be held yet.
    void hold() {
        exists_ = true;
        failure_ = std::current_exception();
        counted_ = now.counted;
        max_memory_ = std::exchange(now.max_memory, INT64_MAX);
        now.calls_left += spare_calls;
    }

    void throw_if_held() {
        if (failure_) std::rethrow_exception(release());
    }

    // Gives the failure, or null, and lets the run go on.
    std::exception_ptr release() {
        if (!failure_) return nullptr;
        exists_ = false;
        counted_.live_bindings = now.counted.live_bindings;
        now.counted = counted_;
        now.max_memory = max_memory_;
        now.calls_left -= spare_calls;
        now.fuel = 0;
        return std::exchange(failure_, nullptr);
    }

private:
    static constexpr std::int64_t spare_calls = INT32_MAX;
    static inline constinit thread_local bool exists_ = false;

    std::exception_ptr failure_;
    counts counted_;
    std::int64_t max_memory_ = 0;
};

}  // namespace calc::detail
