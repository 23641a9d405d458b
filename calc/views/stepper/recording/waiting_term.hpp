// A term that is waiting for the value of a part, such as `2 + □`.
#pragma once

#include <span>
#include <string>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

// `values` are what its parts have come to so far, in the order of their evaluation.
std::string waiting_term(term_ref t, std::span<const std::string> values, syntax_kind syntax,
                         std::size_t width);

}  // namespace calc::detail
