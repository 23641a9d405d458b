// A sum type (a tagged union): a sum<A, B> holds either an A or a B, like OCaml's
// `type t = A of ... | B of ...`. It is built on boost::variant2::variant. If B contains the sum
// itself, list it as recursive_wrapper<B>, which stores the B on the heap.
#pragma once

#include <boost/variant/recursive_wrapper.hpp>
#include <boost/variant2/variant.hpp>
#include <memory>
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

// The index of `constructor` among the alternatives, or their number if it is not one of them.
template <class constructor, class... alternatives>
inline constexpr std::size_t place =
    boost::mp11::mp_find<boost::mp11::mp_list<unwrapped<alternatives>...>, constructor>::value;

template <class constructor, class... alternatives>
concept one_of = place<constructor, alternatives...> < sizeof...(alternatives);

template <class sum, class... alternatives>
using variant_of = boost::variant2::variant<alternatives..., std::shared_ptr<const sum>>;

}  // namespace detail

// A plain variant of recursive_wrappers would do for small terms. But moving one rebuilds the whole
// tree, and copying or freeing a deep tree overflows the stack. This class fixes those problems.
// It also adds a hidden last alternative, a pointer to another sum, which a shared<term> holds.
template <class... alternatives>
class sum : public detail::variant_of<sum<alternatives...>, alternatives...> {
    using variant = detail::variant_of<sum, alternatives...>;
    static constexpr std::size_t pointer_place = sizeof...(alternatives);
    static_assert(!boost::is_recursive_wrapper<boost::mp11::mp_first<variant>>::value,
                  "an empty sum holds its first alternative, so that one cannot be recursive");

public:
    sum() = default;

    template <class constructor>
    requires detail::one_of<std::remove_cvref_t<constructor>, alternatives...> sum(constructor&& c)
        : variant(boost::variant2::in_place_index<
                      detail::place<std::remove_cvref_t<constructor>, alternatives...>>,
                  std::forward<constructor>(c)) {}

    sum(const sum& other) : variant((detail::check_stack(), static_cast<const variant&>(other))) {}
    sum(sum&& other) noexcept : variant() { transfer(other, *this); }

    sum& operator=(sum other) {
        transfer(other, *this);
        return *this;
    }

    ~sum() {
        if (variant::index() != 0 && detail::stack_is_low()) free_later();
    }

    // If this sum holds a pointer (see shared.hpp), returns the sum pointed to. Otherwise, *this.
    const sum& contents() const {
        return variant::index() == pointer_place ? *boost::variant2::get<pointer_place>(*this)
                                                 : *this;
    }

    std::size_t index() const { return contents().variant::index(); }

    // Calls `function` with the constructor that this sum holds.
    template <class result>
    [[gnu::always_inline]] result visit(const auto& function) const {
        detail::check_stack();
        return visit_from<0, result>(contents(), function);
    }

    friend bool operator==(const sum& a, const sum& b) { return a.equals(b.contents()); }

protected:
    explicit sum(std::shared_ptr<const sum>&& pointer)
        : variant(boost::variant2::in_place_index<pointer_place>, std::move(pointer)) {}

    // If `value` holds a pointer, returns that pointer. Otherwise, puts `value` in a new sum on the
    // heap, and returns a pointer to the new sum.
    static std::shared_ptr<const sum> pointer_to(auto&& value) {
        if (value.variant::index() == pointer_place)
            return boost::variant2::get<pointer_place>(value);
        return std::make_shared<const sum>(std::forward<decltype(value)>(value));
    }

private:
    // Tests each index in turn. The compiler inlines the tests and turns them into a single jump.
    template <std::size_t place, class result>
    [[gnu::always_inline]] static result visit_from(const variant& held, const auto& function) {
        if constexpr (place + 1 < pointer_place) {
            if (held.index() != place) return visit_from<place + 1, result>(held, function);
        }
        return function(detail::unwrap(boost::variant2::get<place>(held)));
    }

    // Moves `from` into `to` without rebuilding the tree: swapping two recursive_wrappers only
    // swaps their pointers. `from` is left valid, and never holds a null pointer.
    static void transfer(variant& from, variant& to) {
        boost::mp11::mp_with_index<pointer_place + 1>(from.index(), [&](auto index) {
            auto& held = boost::variant2::get<index>(from);
            if constexpr (boost::is_recursive_wrapper<std::decay_t<decltype(held)>>::value) {
                to.template emplace<index>().swap(held);
            } else {
                to.template emplace<index>(std::move(held));
                if (index == pointer_place) from.template emplace<0>();
            }
        });
    }

    [[gnu::cold]] void free_later() {
        auto* const later = new (std::nothrow) detail::discarded<variant>;
        if (later != nullptr) transfer(*this, later->part);
        detail::free_in_turn(later);
    }

    bool equals(const sum& other) const {
        if (index() != other.index()) return false;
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
