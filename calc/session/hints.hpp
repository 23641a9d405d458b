// Hints are worked out after the error, from where it lies in the program, so no clause knows them.
#pragma once

#include <span>
#include <string>

#include "calc/session/setup.hpp"

namespace calc::detail {

// `terms` are all that have run, and `definitions` those whose names are in scope. May be empty.
std::string hint_for(const fault& problem, std::span<const full_term* const> terms,
                     std::span<const full_term* const> definitions, const setup& chosen);

}  // namespace calc::detail
