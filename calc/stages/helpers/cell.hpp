// A cell is a place in memory whose contents can be changed, like OCaml's `ref`. all.hpp leaves
// this header out, so only the evaluators that need cells include it.
#pragma once

#include <memory>
#include <type_traits>
#include <utility>

#include "calc/stages/helpers/cycles.hpp"
#include "calc/stages/helpers/print.hpp"

namespace calc::helpers {

// cell(value) makes a new place, and `*c` is its contents. Copies of a cell share the same place.
// The place is reference counted, so it is never freed if its contents point back to it (a cycle).
template <class type>
class cell {
public:
    cell() : place_(std::make_shared<type>()) {}
    template <class value>
    requires std::conjunction_v<std::negation<std::is_same<value, cell>>,
                                std::is_convertible<const value&, type>>
    cell(const value& contents) : place_(std::make_shared<type>(contents)) {}
    cell(const cell&) = default;  // No move constructor: moving would leave place_ null.
    cell& operator=(const cell&) = default;

    type& operator*() const { return *place_; }
    type* operator->() const { return place_.get(); }

    // As in OCaml, this compares the contents. `&*a == &*b` asks whether the place is the same.
    friend bool operator==(const cell& a, const cell& b) {
        return a.place_ == b.place_ || detail::equal_in_one_lap(*a, *b);
    }

    friend std::ostream& operator<<(std::ostream& out, const cell& c) {
        c.print_with(detail::printer{out});
        return out;
    }

    void print_with(const detail::printer& printer) const {
        printer.out << "{contents = ";
        printer.print_unless_cycle(*place_);
        printer.out << '}';
    }

private:
    std::shared_ptr<type> place_;
};

template <class type>
cell(type) -> cell<type>;
template <class type>
cell(cell<type>) -> cell<type>;

}  // namespace calc::helpers
