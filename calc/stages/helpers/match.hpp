// Taking a sum apart: `match`, `is` and `as`.
#pragma once

#include <stdexcept>
#include <type_traits>

#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers {

// Never defined. If the compiler sent you here, a `match` lacks an arm for the constructor named.
template <class constructor>
struct no_arm_for;

namespace detail {

template <class... arms>
struct overloaded : arms... {
    using arms::operator()...;
};

template <class arms, class constructor>
auto take_arm(const arms& all, const constructor& c) {
    if constexpr (std::is_invocable_v<const arms&, const constructor&>) {
        return all(c);
    } else {
        return no_arm_for<constructor>{};
    }
}

// The type that all the others convert to: of Int, Bool and expressed_value, the last.
template <class... results>
struct widest {
    template <class candidate>
    using takes_all = std::conjunction<std::is_convertible<results, candidate>...>;
    using type =
        boost::mp11::mp_first<boost::mp11::mp_copy_if<boost::mp11::mp_list<results...>, takes_all>>;
};

}  // namespace detail

// OCaml's `match value with`. An arm is a lambda that takes one of the constructors.
template <class... alternatives, class... arms>
auto match(const sum<alternatives...>& value, arms... each) {
    const detail::overloaded<arms...> all{each...};
    using result = typename detail::widest<decltype(detail::take_arm(
        all, std::declval<detail::unwrapped<alternatives>>()))...>::type;
    return value.template visit<result>(all);
}

// Whether `value` was made with this constructor.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...>
bool is(const sum<alternatives...>& value) {
    return value.index() == detail::place<constructor, alternatives...>;
}

// OCaml's `let Int value1 = ...`. Any other constructor throws std::domain_error.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...>
const constructor& as(const sum<alternatives...>& value) {
    if (!is<constructor>(value)) {
        const std::string names[] = {detail::name_of<detail::unwrapped<alternatives>>()...};
        throw std::domain_error("unhandled case: expected " + detail::name_of<constructor>() +
                                ", but found " + names[value.index()]);
    }
    return detail::unwrap(boost::variant2::get<detail::place<constructor, alternatives...>>(value));
}

// A reference into a temporary would dangle, so this gives the constructor itself.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...> constructor
as(const sum<alternatives...>&& value) {
    return as<constructor>(value);
}

}  // namespace calc::helpers
