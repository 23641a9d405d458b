// The counters of the run in progress, which are in `now`.
#pragma once

#include <array>
#include <cstdint>

#include "calc/base/core/error.hpp"

namespace calc::detail {

class machine;
class observer;

struct counts {
    std::uint64_t steps = 0;
    std::uint64_t closures = 0;
    std::uint64_t bindings = 0;
    std::uint64_t live_bindings = 0;
    std::uint64_t peak_bindings = 0;
    std::uint64_t knots_collected = 0;
    std::uint64_t writes =
        0;  // To boxes and variables. One visit to machine code counts at most 1.
};

// The part of a machine that every step touches. While the machine runs, this is in `now`, where
// it is reached without following a pointer. Each thread has its own.
struct registers {
    std::int64_t fuel = 0;  // Steps left until the next checkpoint.
    std::int64_t calls_left = 0;
    span at;  // The term that an error would be blamed on.
    counts counted;
    std::array<void*, 128 / sizeof(void*)> free_blocks{};  // A list for each size, in words.
    std::int64_t memory = 0;
    std::int64_t max_memory = INT64_MAX;
    observer* watcher = nullptr;
    machine* running = nullptr;
};

inline constinit thread_local registers now;

}  // namespace calc::detail
