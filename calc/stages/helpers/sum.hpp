// OCaml's `type t = A of ... | B of ...` is sum<A, B>, a boost::variant2::variant. An alternative
// that has the sum inside it is listed as recursive_wrapper<B>, which keeps it on the heap.
#pragma once

#include <boost/variant/recursive_wrapper.hpp>
#include <boost/variant2/variant.hpp>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "calc/stages/helpers/fields.hpp"
#include "calc/stages/helpers/stack.hpp"

namespace calc::helpers {

using boost::recursive_wrapper;

namespace detail {

template <class alternative>
using unwrapped = typename boost::unwrap_recursive<alternative>::type;

template <class constructor>
const constructor& unwrap(const constructor& c) {
    return c;
}
template <class constructor>
const constructor& unwrap(const recursive_wrapper<constructor>& wrapper) {
    return wrapper.get();
}

// Where a constructor comes among the alternatives. Past the end, if it is not one of them.
template <class constructor, class... alternatives>
inline constexpr std::size_t place =
    boost::mp11::mp_find<boost::mp11::mp_list<unwrapped<alternatives>...>, constructor>::value;

template <class constructor, class... alternatives>
concept one_of = place<constructor, alternatives...> < sizeof...(alternatives);

}  // namespace detail

// A bare variant of wrappers would do for small terms. But it rebuilds a whole tree to move it,
// and overflows the stack when it copies or frees a deep one. This class mends those three things.
template <class... alternatives>
class sum : public boost::variant2::variant<alternatives...> {
    using variant = boost::variant2::variant<alternatives...>;
    static_assert(!boost::is_recursive_wrapper<boost::mp11::mp_first<variant>>::value,
                  "an empty sum holds its first alternative, so that one cannot be recursive");

public:
    sum() = default;

    template <detail::one_of<alternatives...> constructor>
    sum(constructor c)
        : variant(boost::variant2::in_place_index<detail::place<constructor, alternatives...>>,
                  std::move(c)) {}

    sum(const sum& other) : variant((detail::check_stack(), static_cast<const variant&>(other))) {}
    sum(sum&& other) noexcept : variant() { transfer(other, *this); }

    sum& operator=(sum other) {
        transfer(other, *this);
        return *this;
    }

    ~sum() {
        if (!detail::stack_is_low() || this->index() == 0) return;
        auto* const contents = new (std::nothrow) detail::discarded<variant>;
        if (contents != nullptr) transfer(*this, contents->part);
        detail::free_in_turn(contents);
    }

    // Calls `function` with the constructor that this holds.
    template <class result>
    result visit(const auto& function) const {
        detail::check_stack();
        return boost::mp11::mp_with_index<sizeof...(alternatives)>(
            this->index(), [&](auto index) -> result {
                return function(detail::unwrap(boost::variant2::get<index>(*this)));
            });
    }

    friend bool operator==(const sum& a, const sum& b) { return a.equals(b); }

private:
    // Swapping two wrappers only swaps their pointers.
    static void transfer(variant& from, variant& to) {
        boost::mp11::mp_with_index<sizeof...(alternatives)>(from.index(), [&](auto index) {
            auto& held = boost::variant2::get<index>(from);
            if constexpr (boost::is_recursive_wrapper<std::decay_t<decltype(held)>>::value) {
                to.template emplace<index>().swap(held);
            } else {
                to.template emplace<index>(std::move(held));
            }
        });
    }

    bool equals(const sum& other) const {
        if (this->index() != other.index()) return false;
        return visit<bool>([&]<class constructor>(const constructor& c) -> bool {
            if constexpr (detail::has_equality<constructor>::value) {
                constexpr std::size_t place = detail::place<constructor, alternatives...>;
                return c == detail::unwrap(boost::variant2::get<place>(other));
            } else {
                throw std::invalid_argument("two functions cannot be compared");
            }
        });
    }
};

}  // namespace calc::helpers
