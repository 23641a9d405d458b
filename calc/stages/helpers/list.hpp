// A singly linked list, like OCaml's. `cons` makes a longer list that shares the old list's links
// and leaves the old list unchanged. Copying a list copies only one pointer.
#pragma once

#include <initializer_list>
#include <memory>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/view/facade.hpp>
#include <utility>

#include "calc/stages/helpers/cycles.hpp"
#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/stack.hpp"

// `calc compare` defines this, to count the bindings that your evaluator makes.
#ifndef CALC_COUNT_LINK
#define CALC_COUNT_LINK(element, change)
#endif

namespace calc::helpers {
namespace detail {

template <class list>
std::ostream& print_list(std::ostream& out, const list& elements);  // In print.hpp.

}  // namespace detail

template <class element>
class list : public ranges::view_facade<list<element>, ranges::finite> {
    struct link;

public:
    using value_type = element;

    list() = default;
    list(std::initializer_list<element> elements) {
        for (auto each = elements.end(); each != elements.begin();) *this = prepend(*--each);
    }

    // The first argument of `cons` converts to a new_link. This builds {var, value} directly inside
    // the new link, and so avoids moving a recursive_wrapper, which would allocate memory.
    class new_link {
    public:
        template <std::convertible_to<element> other = element>
        new_link(other&& head) : link_(std::make_shared<link>(std::forward<other>(head))) {}
        template <class pair = element, class value = typename pair::second_type>
        new_link(name var, value&& bound)
            : link_(std::make_shared<link>(var, std::forward<value>(bound))) {}

    private:
        friend list;
        std::shared_ptr<link> link_;
    };

    list prepend(new_link head) const {
        head.link_->tail = *this;
        return list(std::move(head.link_));
    }

    bool empty() const { return first_ == nullptr; }

    // Counts the links, like OCaml's `List.length`.
    std::size_t size() const {
        std::size_t count = 0;
        for (cursor each = begin_cursor(); each.at != nullptr; each.next()) ++count;
        return count;
    }

    // range-v3 gives every view a `<<` of this form. The constraint makes C++ prefer ours.
    template <bool preferred = true>
    requires preferred friend std::ostream& operator<<(std::ostream& out, const list& elements) {
        return detail::print_list(out, elements);
    }

    // Overwrites the first element, like Scheme's set-car!. Every list that shares this link sees
    // the change.
    void set_head(element head) {
        if (!first_) throw std::out_of_range("the empty list has no head");
        first_->head = std::move(head);
    }

    // Compares element by element, and stops early on reaching a link that both lists share.
    friend bool operator==(const list& a, const list& b) {
        cursor left = a.begin_cursor();
        cursor right = b.begin_cursor();
        for (; !left.equal(right); left.next(), right.next()) {
            if (left.at == nullptr || right.at == nullptr) return false;
            if (!detail::equal_in_one_lap(left.read(), right.read())) return false;
        }
        return true;
    }

private:
    explicit list(std::shared_ptr<link>&& first) : first_(std::move(first)) {}

    struct link {
        template <class... parts>
        explicit link(parts&&... part) : head(std::forward<parts>(part)...) {
            CALC_COUNT_LINK(element, 1);
        }
        ~link() {
            CALC_COUNT_LINK(element, -1);
            if (detail::stack_is_low())
                detail::free_in_turn(new (std::nothrow) detail::discarded<list>(std::move(tail)));
        }
        element head;
        list tail;
    };

    // The range-v3 library builds the list's iterators from `cursor`.
    friend ranges::range_access;
    struct cursor {
        const element& read() const { return at->head; }
        void next() { at = at->tail.first_.get(); }
        bool equal(const cursor& other) const { return at == other.at; }
        const link* at = nullptr;
    };
    cursor begin_cursor() const { return {first_.get()}; }
    cursor end_cursor() const { return {}; }

    std::shared_ptr<link> first_;
};

namespace detail {

template <class element>
concept named = std::same_as<typename element::first_type, name>;

}  // namespace detail

// Returns a new list: `head`, followed by the elements of `tail`. OCaml writes `head :: tail`.
template <detail::named binding>
list<binding> cons(typename list<binding>::new_link head, const list<binding>& tail) {
    return tail.prepend(std::move(head));
}
template <class element>
requires(!detail::named<element>) list<element> cons(typename list<element>::value_type head,
                                                     const list<element>& tail) {
    return tail.prepend(std::move(head));
}

// Returns the value of the first (most recent) binding of var in g, like OCaml's `List.assoc`.
// Throws std::out_of_range if g has no binding for var.
template <class bound_value>
const bound_value& lookup(const name& var, const list<std::pair<name, bound_value>>& g) {
    const auto found = ranges::find(g, var, &std::pair<name, bound_value>::first);
    if (found == g.end()) detail::unbound(var);
    return found->second;
}

// A reference into a temporary or non-const list could dangle, so these overloads return a copy.
template <class bound_value>
bound_value lookup(const name& var, const list<std::pair<name, bound_value>>&& g) {
    return lookup(var, g);
}
template <class bound_value>
bound_value lookup(const name& var, list<std::pair<name, bound_value>>& g) {
    return lookup(var, std::as_const(g));
}

}  // namespace calc::helpers

// range-v3 expects size() to take constant time, so its algorithms are told not to use it.
template <class element>
inline constexpr bool ranges::disable_sized_range<calc::helpers::list<element>> = true;
