// `lookup`, for an assignment that is a std::function.
#pragma once

#include <functional>

#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/stack.hpp"

namespace calc::helpers {

// Returns g(var). An empty std::function stands for the empty assignment, so looking up any name in
// it throws std::out_of_range.
template <class bound_value>
bound_value lookup(const name& var, const std::function<bound_value(name)>& g) {
    if (!g) detail::unbound(var);
    detail::check_stack();
    return g(var);
}

}  // namespace calc::helpers
