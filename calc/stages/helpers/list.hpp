// OCaml's list. It is never changed, so `cons` shares the old list and a copy costs nothing.
#pragma once

#include <initializer_list>
#include <memory>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/view/facade.hpp>
#include <utility>

#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/stack.hpp"

namespace calc::helpers {

template <class element>
class list : public ranges::view_facade<list<element>, ranges::finite> {
    struct cell;

public:
    using value_type = element;

    list() = default;
    list(std::initializer_list<element> elements) {
        for (auto each = elements.end(); each != elements.begin();) *this = prepend(*--each);
    }

    list prepend(element head) const {
        list longer;
        longer.first_ = std::make_shared<cell>(std::move(head), *this);
        return longer;
    }

    // A tail that the two lists share is not looked into.
    friend bool operator==(const list& a, const list& b) {
        cursor left = a.begin_cursor();
        cursor right = b.begin_cursor();
        for (; !left.equal(right); left.next(), right.next()) {
            if (left.at == nullptr || right.at == nullptr) return false;
            if (left.read() != right.read()) return false;
        }
        return true;
    }

private:
    struct cell {
        cell(element head, list tail) : head(std::move(head)), tail(std::move(tail)) {}
        ~cell() {
            if (detail::stack_is_low())
                detail::free_in_turn(new (std::nothrow) detail::discarded<list>(std::move(tail)));
        }
        element head;
        list tail;
    };

    // From this, range-v3 makes the iterators.
    friend ranges::range_access;
    struct cursor {
        const element& read() const { return at->head; }
        void next() { at = at->tail.first_.get(); }
        bool equal(const cursor& other) const { return at == other.at; }
        const cell* at = nullptr;
    };
    cursor begin_cursor() const { return {first_.get()}; }
    cursor end_cursor() const { return {}; }

    std::shared_ptr<const cell> first_;
};

// OCaml's `head :: tail`.
template <class element>
list<element> cons(typename list<element>::value_type head, const list<element>& tail) {
    return tail.prepend(std::move(head));
}

// OCaml's `List.assoc var g`. If there is no such pair, it throws std::out_of_range.
template <class bound_value>
bound_value lookup(const name& var, const list<std::pair<name, bound_value>>& g) {
    const auto found = ranges::find(g, var, &std::pair<name, bound_value>::first);
    if (found == g.end()) detail::unbound(var);
    return found->second;
}

}  // namespace calc::helpers
