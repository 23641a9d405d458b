// What a big number owes to the run that it is made in. The run's machine keeps these accounts, in
// memory/. Outside a run there are no limits to pass.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "calc/base/core/error.hpp"

namespace calc::detail {

// Throws an error at the term in hand.
[[noreturn]] void fail(error_kind kind, std::string message, std::string hint = {});

// Whether the run has failed, so that the result of what is in hand will never be seen.
bool has_failed();

// Takes work that is not a step (long arithmetic, copying a term) out of the step budget.
void labour(std::uint64_t steps);

// Tells the run that dividing two integers has left a fraction.
void made_fraction();

// Throws a `limit` error, and charges nothing, if the run would pass its limit.
void charge_memory(std::size_t bytes);
void refund_memory(std::size_t bytes) noexcept;

}  // namespace calc::detail
