// What a big number owes to the run that it is made in. Outside a run there are no limits to pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "calc/base/core/error.hpp"

namespace calc::detail {

// Whoever runs a program keeps these. The functions below speak to the current run, if any.
class accounts {
public:
    static inline constinit thread_local accounts* current = nullptr;

    virtual span term_in_hand() const = 0;
    virtual bool has_failed() const = 0;
    virtual void throw_any_failure() = 0;
    virtual void charge_steps(std::uint64_t steps) = 0;
    virtual void made_fraction() = 0;
    virtual void charge_memory(std::size_t bytes) = 0;
    virtual void refund_memory(std::size_t bytes) noexcept = 0;

protected:
    ~accounts() = default;
};

// Throws an error at the term in hand, or else the one that the run has already failed with.
[[noreturn]] void fail(error_kind kind, std::string message, std::string hint = {});

// Whether the run has failed, so that the result of what is in hand will never be seen.
inline bool has_failed() { return accounts::current != nullptr && accounts::current->has_failed(); }

// Takes work that is not a step (long arithmetic, copying a term) out of the step budget.
inline void charge_steps(std::uint64_t steps) {
    if (accounts::current != nullptr) accounts::current->charge_steps(steps);
}

// Tells the run that dividing two integers has left a fraction.
inline void made_fraction() {
    if (accounts::current != nullptr) accounts::current->made_fraction();
}

// Throws a `limit` error, and charges nothing, if the run would pass its limit.
inline void charge_memory(std::size_t bytes) {
    if (accounts::current != nullptr) accounts::current->charge_memory(bytes);
}
inline void refund_memory(std::size_t bytes) noexcept {
    if (accounts::current != nullptr) accounts::current->refund_memory(bytes);
}

}  // namespace calc::detail
