// A graph in Graphviz's DOT language.
#pragma once

#include "calc/views/diagram/graph.hpp"

namespace calc::detail {

std::string to_dot(std::span<const node> nodes, std::string_view caption);

}  // namespace calc::detail
