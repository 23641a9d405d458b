// What a function costs under each strategy as its argument grows, drawn as SVG.
#pragma once

#include "calc/views/compare/compare.hpp"

namespace calc::detail {

// A row for each size, from the smallest, as far as the first that has no value.
using cost_curve = std::vector<row>;

std::string plot_costs(std::span<const std::uint64_t> sizes, std::span<const cost_curve> curves);

}  // namespace calc::detail
