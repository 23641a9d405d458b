// Type inference, whose errors get the hints that a run's errors get.
#pragma once

#include "calc/language/types/infer.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

// Gives the `stage` error if there is one, and otherwise does what infer_program does.
void infer_with_hints(const program& whole, const setup& chosen, const type_receiver& receive,
                      std::span<const phrase* const> earlier = {});

}  // namespace calc::detail
