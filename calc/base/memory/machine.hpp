// What a run needs besides its term and assignment: counters, limits, a heap, perhaps an observer.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <string>

#include "calc/base/core/accounts.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/memory/stack.hpp"

namespace calc::detail {

class heap;
class machine;
class observer;
class witness;

struct counts {
    std::uint64_t steps = 0;
    std::uint64_t closures = 0;
    std::uint64_t bindings = 0;
    std::uint64_t live_bindings = 0;
    std::uint64_t peak_bindings = 0;
    std::uint64_t knots_collected = 0;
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
    bool has_failed = false;  // See machine::hold_failure.
};

inline constinit thread_local registers now;

[[noreturn]] void too_deep();

class machine {
public:
    // Setting `*stop`, from a signal handler for example, ends the run at its next checkpoint.
    explicit machine(const limits& bounds, const std::atomic<bool>* stop = nullptr);
    ~machine();

    // Gives task(), with this machine in `now`, a roomy stack and a full step budget.
    template <class function>
    auto run(function task) {
        const activation active(*this);
        return on_new_stack(task);
    }

    // While one of these lives, its machine is in `now`.
    class activation {
    public:
        explicit activation(machine& owner);
        activation(const activation&) = delete;
        activation& operator=(const activation&) = delete;
        ~activation();

    private:
        machine& owner_;
    };

    // Called when the fuel is below zero: counts the steps taken, checks the budget, refuels.
    // With an observer there is never any fuel, so every step comes by the slow path.
    void checkpoint();
    void add_labour(std::uint64_t steps);

    // Throwing through a million frames takes seconds, and returning from them does not. So the
    // exception in hand can be held here. Until it is thrown again, there is no fuel, no limit and
    // no other error, and each waiting clause is given stand-in values to finish with.
    void hold_failure();
    void throw_any_failure();

    // A process that would only exit afterwards can have its last word here, at the moment when
    // memory runs out. That spares it freeing it all.
    std::function<void(const fault&)> on_memory_limit;
    // Hears of a failure, until that is held or memory has run out.
    witness* told = nullptr;
    // Hears where the divisor is, each time that two integers make a fraction.
    std::function<void(span)> on_fraction;

    void watch(observer* watcher) { saved_.watcher = watcher; }
    const counts& counted() const { return saved_.counted; }  // Between runs.
    void forget_since(counts earlier);                        // Likewise.
    const limits& bounds() const { return bounds_; }
    std::int64_t depth() const;
    heap& blocks() { return *heap_; }

private:
    void count_steps();
    void check_budget();
    void resume();

    limits bounds_;
    const std::atomic<bool>* stop_;
    registers saved_;
    std::unique_ptr<heap> heap_;
    std::int64_t fuel_given_ = 0;
    std::uint64_t spent_ = 0;  // Steps and labour in this run.
    std::uint64_t labour_ = 0;
    std::uint64_t spent_at_checkpoint_ = 0;
    std::exception_ptr failure_;
    registers at_failure_;
};

// Counts as one level of depth from begin() until it is destroyed.
class pending_call {
public:
    pending_call() = default;
    pending_call(const pending_call&) = delete;
    pending_call& operator=(const pending_call&) = delete;
    ~pending_call() { now.calls_left += begun_; }

    void begin() {
        if (begun_ != 0) return;
        begun_ = 1;
        if (--now.calls_left < 0) [[unlikely]]
            too_deep();
    }
    bool has_begun() const { return begun_ != 0; }

private:
    int begun_ = 0;
};

inline void count_closure() { ++now.counted.closures; }

// A member of each binding, which keeps count of how many there are.
struct binding_tally {
    binding_tally() {
        ++now.counted.bindings;
        if (++now.counted.live_bindings > now.counted.peak_bindings) ++now.counted.peak_bindings;
    }
    binding_tally(const binding_tally&) = delete;
    binding_tally& operator=(const binding_tally&) = delete;
    ~binding_tally() { --now.counted.live_bindings; }
};

}  // namespace calc::detail
