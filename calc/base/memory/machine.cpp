#include "calc/base/memory/machine.hpp"

#include <algorithm>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/heap.hpp"

namespace calc::detail {
namespace {

// Short enough that Ctrl-C is felt at once, long enough that checkpoints cost nothing.
constexpr std::uint64_t steps_between_checkpoints = 20'000;

std::int64_t clamped(std::uint64_t n) {
    return static_cast<std::int64_t>(std::min<std::uint64_t>(n, INT64_MAX / 2));
}

}  // namespace

void too_deep() {
    fail(error_kind::limit,
         "recursion passed the depth limit of " + with_commas(now.running->bounds().max_depth) +
             " calls (--max-depth)",
         "does the recursion ever reach a base case? If so, raise the limit");
}

machine::machine(const limits& bounds, const std::atomic<bool>* stop)
    : bounds_(bounds), stop_(stop), heap_(std::make_unique<heap>()) {
    saved_.running = this;
    saved_.max_memory = clamped(memory_allowed(bounds.max_memory));
}

machine::~machine() {
    const activation active(*this);
    heap_->cycles.cut_all();
    heap_.reset();
}

machine::activation::activation(machine& owner) : owner_(owner) {
    owner_.swap_registers();
    now.calls_left = clamped(owner_.bounds_.max_depth);
    now.fuel = owner_.fuel_given_ = 0;
    owner_.spent_ = owner_.charged_ = owner_.spent_at_checkpoint_ = 0;
}

machine::activation::~activation() {
    owner_.failure_.release();
    owner_.count_steps();
    owner_.swap_registers();
}

void machine::swap_registers() {
    std::swap(now, saved_);
    current = now.running;
}

void machine::count_steps() {
    const auto taken = static_cast<std::uint64_t>(fuel_given_ - now.fuel);
    now.counted.steps += taken;
    spent_ += taken;
    now.fuel = fuel_given_ = 0;
}

void machine::forget_since(counts earlier) {
    earlier.live_bindings = saved_.counted.live_bindings;
    earlier.peak_bindings = std::max(earlier.peak_bindings, earlier.live_bindings);
    saved_.counted = earlier;
}

std::int64_t machine::depth() const { return clamped(bounds_.max_depth) - now.calls_left; }

void machine::check_budget() {
    if (stop_ != nullptr && stop_->load()) fail(error_kind::limit, "interrupted");
    if (bounds_.max_steps == 0 || spent_ <= bounds_.max_steps) return;
    count_steps();
    const std::string share = charged_ == 0
                                  ? ""
                                  : ": it took " + with_commas(spent_ - charged_) +
                                        ", and copying or long arithmetic counted for the rest";
    fail(error_kind::limit, "evaluation passed the limit of " + with_commas(bounds_.max_steps) +
                                " steps (--max-steps)" + share);
}

void machine::hold_failure() {
    if (has_failed()) return;
    failure_witness = nullptr;
    count_steps();
    failure_.hold();
}

void machine::checkpoint() {
    if (has_failed()) return;
    count_steps();
    check_budget();
    heap_->cycles.after_steps(spent_ - std::exchange(spent_at_checkpoint_, spent_));
    if (now.watcher != nullptr) return;
    const std::uint64_t left = bounds_.max_steps == 0 ? UINT64_MAX : bounds_.max_steps - spent_;
    now.fuel = fuel_given_ = clamped(std::min(left, steps_between_checkpoints));
}

void machine::charge_steps(std::uint64_t steps) {
    constexpr std::uint64_t cost_of_an_observed_step = 500;
    if (has_failed()) return;
    if (now.watcher != nullptr) steps /= cost_of_an_observed_step;
    spent_ += steps;
    charged_ += steps;
    // Long numbers fill memory in few steps, so they bring the next checkpoint forward.
    if (spent_ - spent_at_checkpoint_ > steps_between_checkpoints) count_steps();
    check_budget();
}

void machine::made_fraction() {
    if (on_fraction) on_fraction(now.at);
}

void machine::charge_memory(std::size_t bytes) {
    if (now.memory + static_cast<std::int64_t>(bytes) > now.max_memory) out_of_memory();
    now.memory += static_cast<std::int64_t>(bytes);
}

void machine::refund_memory(std::size_t bytes) noexcept {
    now.memory -= static_cast<std::int64_t>(bytes);
}

}  // namespace calc::detail
