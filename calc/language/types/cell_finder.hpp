// Which `let`s make a variable that is changed or aliased, then or in any later phrase.
#pragma once

#include <span>
#include <unordered_set>

#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

std::unordered_set<const full_term*> binders_of_cells(std::span<const phrase* const> phrases);

}  // namespace calc::detail
