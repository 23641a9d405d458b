// This folder keeps a run within its limits of steps, depth and memory. Start here: a machine is
// what a run needs besides its term and assignment. Then shared.hpp has the counted pointer,
// cycles.hpp the collector for what counting cannot free, and stack.hpp recursion of any depth.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>

#include "calc/base/core/accounts.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/memory/held_failure.hpp"
#include "calc/base/memory/stack.hpp"

namespace calc::detail {

class heap;
class witness;

[[noreturn]] void too_deep();

class machine final : public accounts {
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

    // Holds the exception that is being handled, unless one is held already: see held_failure.
    void hold_failure();
    void throw_any_failure() override { failure_.throw_if_held(); }

    // A process that would only exit afterwards can have its last word here, at the moment when
    // memory runs out. That spares it freeing it all.
    std::function<void(const fault&)> on_memory_limit;
    // Hears of a failure, until that is held or memory has run out.
    witness* failure_witness = nullptr;
    // Hears where the divisor is, each time that two integers make a fraction.
    std::function<void(span)> on_fraction;

    void watch(observer* watcher) { saved_.watcher = watcher; }
    const counts& counted() const { return saved_.counted; }  // Between runs.
    void forget_since(counts earlier);                        // Likewise.
    const limits& bounds() const { return bounds_; }
    std::int64_t depth() const;
    heap& blocks() { return *heap_; }

private:
    span term_in_hand() const override { return now.at; }
    bool has_failed() const override { return held_failure::exists(); }
    void charge_steps(std::uint64_t steps) override;
    void made_fraction() override;
    void charge_memory(std::size_t bytes) override;
    void refund_memory(std::size_t bytes) noexcept override;

    void swap_registers();
    void count_steps();
    void check_budget();

    limits bounds_;
    const std::atomic<bool>* stop_;
    registers saved_;
    std::unique_ptr<heap> heap_;
    std::int64_t fuel_given_ = 0;
    std::uint64_t spent_ = 0;  // In this run: the steps taken, and those charged.
    std::uint64_t charged_ = 0;
    std::uint64_t spent_at_checkpoint_ = 0;
    held_failure failure_;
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
