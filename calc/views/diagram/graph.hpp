// What is reachable from some values and assignments, as boxes and arrows. The DOT diagram and the
// stepper page both draw this.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

// A field of a node: a small value written in place, or an arrow to another node.
struct node_cell {
    std::string label;
    std::string text{};
    std::optional<std::size_t> target{};
    part_role role = part_role::other;
};

// clang-format off
enum class node_kind {
    binding, wrapper, closure, recipe, pair, box,  // Things in memory.
    root,                                          // Where the picture starts. It has one field.
    fold,                                          // In the place of nodes that are left out.
    value, g, waiting, hidden, definitions,        // The stepper's own roots and fold.
};
// clang-format on

struct node {
    node_kind kind;
    identity id;
    std::string title;
    std::string code{};
    std::vector<node_cell> cells{};
};

struct graph_size {
    std::size_t drawn = 60;
    std::size_t explored = 3'000'000;  // Past this, folds give their size as "at least".
    std::size_t code_width = 60;
};

// Things that are not to be drawn, and what a field that points to one says instead.
using written_in_place = std::map<identity, std::string>;

// The first nodes are the roots. Each arrow stands for a real path of pointers.
std::vector<node> snapshot(std::span<const part> roots, syntax_kind syntax,
                           const graph_size& size = {}, const written_in_place& words = {});

}  // namespace calc::detail
