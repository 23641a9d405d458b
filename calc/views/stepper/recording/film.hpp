// A series of pictures, each stored as its difference from the one before.
#pragma once

#include <map>

#include "calc/views/diagram/graph.hpp"
#include "calc/views/stepper/recording/page_data.hpp"

namespace calc::detail {

// A node keeps one small number, its slot, for as long as it stays in the picture.
class film {
public:
    explicit film(piece_table& pieces) : pieces_(pieces) {}

    // Gives the piece that lists the changes, or 0 for none. A change is [slot] for a node that has
    // left, or [slot, look, target...] with a target slot for each arrow. A look is the piece
    // [kind, title, code, [[label, text]...]], in which the text of an arrow is null.
    std::size_t add(const std::vector<node>& picture);

private:
    // What makes a node the same one in two pictures. Roots and folds are nowhere in memory, so
    // those that look alike are told apart by their turn.
    struct node_key {
        node_kind kind;
        identity id;
        std::string title;
        std::size_t turn = 0;
        auto operator<=>(const node_key&) const = default;
    };

    std::size_t look_of(const node& n);

    piece_table& pieces_;
    std::map<node_key, std::size_t> slots_;       // By key, for the last picture.
    std::map<std::size_t, std::string> records_;  // By slot, for the last picture.
};

}  // namespace calc::detail
