// A constructor is a plain struct. This finds its name and its fields, so that `==`, `<<` and
// `calc::read` are written once, and work for a constructor of your own too.
#pragma once

#include <boost/core/demangle.hpp>
#include <boost/mp11/algorithm.hpp>
#include <concepts>
#include <string>
#include <tuple>
#include <type_traits>
#include <typeinfo>

namespace calc::helpers {
namespace detail {

template <class type>
concept plain_struct = std::is_class_v<type> && std::is_aggregate_v<type>;

// "Let" for calc::arithmetic::Let.
template <class constructor>
std::string name_of() {
    const std::string qualified = boost::core::demangle(typeid(constructor).name());
    return qualified.substr(qualified.rfind(':') + 1);
}

// References to the fields, of which there may be five. It has three if three values can fill it.
template <class constructor>
auto fields(constructor& c) {
    if constexpr (std::is_empty_v<constructor>) {
        return std::tie();
    } else if constexpr (requires { constructor{{}, {}, {}, {}, {}}; }) {
        auto& [first, second, third, fourth, fifth] = c;
        return std::tie(first, second, third, fourth, fifth);
    } else if constexpr (requires { constructor{{}, {}, {}, {}}; }) {
        auto& [first, second, third, fourth] = c;
        return std::tie(first, second, third, fourth);
    } else if constexpr (requires { constructor{{}, {}, {}}; }) {
        auto& [first, second, third] = c;
        return std::tie(first, second, third);
    } else if constexpr (requires { constructor{{}, {}}; }) {
        auto& [first, second] = c;
        return std::tie(first, second);
    } else {
        auto& [first] = c;
        return std::tie(first);
    }
}

template <class field>
concept comparable = requires(field f) {
    f == f;
};
template <class field>
using has_equality = std::bool_constant<comparable<field>>;

}  // namespace detail

// OCaml's `=`: field by field, and not for a constructor that holds a function.
template <detail::plain_struct constructor>
requires boost::mp11::mp_all_of<decltype(detail::fields(std::declval<const constructor&>())),
                                detail::has_equality>::value bool
operator==(const constructor& a, const constructor& b) {
    return detail::fields(a) == detail::fields(b);
}

}  // namespace calc::helpers
