// Folds a program's top-level definitions into one node, so that they leave room for the run.
#pragma once

#include <map>

#include "calc/views/diagram/graph.hpp"

namespace calc::detail {

class top_level {
public:
    // A program with only a few definitions is drawn in full.
    top_level(const full_term& whole, std::size_t earlier_definitions);

    // Is given the assignment of each step that is outside all calls.
    void extend_to(object g);

    // A snapshot in which a node of the kind `definitions` stands for the definitions that the
    // roots reach. A field that points to them, or to a function of theirs, says so in words.
    std::vector<node> snapshot(std::vector<part> roots, syntax_kind syntax, const graph_size& size);

private:
    // A binding may be freed and its place used again, so it is known by more than its address.
    struct definition {
        std::string_view var;
        identity rest;
        std::size_t rank;
    };

    const definition* find(const std::optional<seen_binding>& link) const;
    object survey(const std::vector<part>& roots, std::size_t most_explored);

    bool is_folded_;
    std::map<identity, definition> definitions_;
    // A function may outlive its binding. It keeps its name while it is in every picture.
    written_in_place functions_;
};

}  // namespace calc::detail
