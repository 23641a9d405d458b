// A sum type (a tagged union): a sum<A, B> holds either an A or a B, like OCaml's
// `type t = A of ... | B of ...`. It is built on boost::variant2::variant. If B contains the sum
// itself, list it as recursive_wrapper<B>, which stores the B on the heap.
#pragma once

#include <memory>
#include <stdexcept>
#include <type_traits>
#include <utility>

#include "calc/stages/helpers/alternatives.hpp"
#include "calc/stages/helpers/stack.hpp"

namespace calc::helpers {

// Copying a recursive_wrapper copies the whole tree inside it, where OCaml copies only a pointer.
// So a sum has a hidden last alternative: a reference-counted pointer to another sum, which holds
// the real constructor and never changes. Each inner node of a tree is held through such a pointer,
// so copying a tree copies one pointer. This class also frees a deep tree without deep recursion.
template <class... alternatives>
class sum : public detail::variant_of<alternatives...> {
    using pointer = std::shared_ptr<const sum>;
    using variant = detail::variant_of<alternatives...>;
    static constexpr std::size_t pointer_place = sizeof...(alternatives);
    static_assert(!boost::is_recursive_wrapper<boost::mp11::mp_first<variant>>::value,
                  "an empty sum holds its first alternative, so that one cannot be recursive");

public:
    sum() = default;

    template <class constructor>
    requires detail::one_of<std::remove_cvref_t<constructor>, alternatives...> sum(constructor&& c)
        : sum(detail::storage_for<std::remove_cvref_t<constructor>, alternatives...>(),
              std::forward<constructor>(c)) {}

    // The two ways to hold a constructor. detail::storage_for chooses between them.
    template <class constructor>
    sum(detail::in_place /*how*/, constructor&& c)
        : variant(boost::variant2::in_place_index<
                      detail::place<std::remove_cvref_t<constructor>, alternatives...>>,
                  std::forward<constructor>(c)) {}
    template <class constructor>
    sum(detail::by_pointer /*how*/, constructor&& c)
        : variant(boost::variant2::in_place_index<pointer_place>,
                  std::make_shared<sum>(detail::in_place(), std::forward<constructor>(c))) {}

    sum(const sum& other) : variant((detail::check_stack(), static_cast<const variant&>(other))) {}
    sum(sum&& other) noexcept : variant() { transfer(other, *this); }

    sum& operator=(sum other) {
        transfer(other, *this);
        return *this;
    }

    ~sum() {
        if (variant::index() != 0 && detail::stack_is_low()) free_later();
    }

    // If this sum holds a pointer, returns the sum pointed to. Otherwise, *this.
    const sum& contents() const {
        return variant::index() == pointer_place ? *held_pointer() : *this;
    }

    // Makes this sum hold its constructor in place, so that changing it changes no copy.
    sum& unshare() {
        if (variant::index() != pointer_place) return *this;
        const pointer old = held_pointer();
        const bool has_copies = old.use_count() > 2;
        return *this = has_copies ? sum(*old) : std::move(const_cast<sum&>(*old));
    }

    std::size_t index() const { return contents().variant::index(); }

    // The constructor that this sum is known to hold.
    template <class constructor>
    const constructor& held() const {
        const variant& real = contents();
        return detail::unwrap(
            boost::variant2::get<detail::place<constructor, alternatives...>>(real));
    }

    // Calls `function` with the constructor that this sum holds.
    template <class result>
    [[gnu::always_inline]] result visit(const auto& function) const {
        detail::check_stack();
        return visit_from<0, result>(contents(), function);
    }

    friend bool operator==(const sum& a, const sum& b) { return a.equals(b); }

private:
    const pointer& held_pointer() const {
        return boost::variant2::get<pointer_place>(static_cast<const variant&>(*this));
    }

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
                return c == other.template held<constructor>();
            } else {
                throw std::invalid_argument("two functions cannot be compared");
            }
        });
    }
};

}  // namespace calc::helpers
