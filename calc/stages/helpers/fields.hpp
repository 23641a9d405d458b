// In these helpers, "constructor" has its OCaml meaning: one alternative of a sum type, such as
// Let, written as a plain struct. This file finds such a struct's name and fields, so that `==`,
// `<<` and `calc::read` are written once, and also work for any constructor that you add.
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

// Converts to any base class of `type`. So `type{any_base_of<type>{}, ...}` compiles only if `type`
// has a base class, which is how has_base finds out.
template <class type>
struct any_base_of {
    template <class base>
    requires(std::is_base_of_v<base, type> && !std::is_same_v<base, type>) operator base() const;
};

// clang-format off
template <class type>
concept has_base = requires { requires std::is_aggregate_v<type>; type{any_base_of<type>{}, {}}; };

// A struct that `with_fields` can take apart: at most five fields, no base class, not a std::array.
template <class type>
concept plain_struct = std::is_class_v<type> && std::is_aggregate_v<type> &&
    requires { type{}; } &&
    !requires { type{{}, {}, {}, {}, {}, {}}; } &&
    !requires { std::tuple_size<type>::value; } &&
    !has_base<type>;
// clang-format on

// Leaves out the spaces, and whatever comes before a `::`, such as `calc::` or `main()::`.
inline std::string unqualified(const std::string& full) {
    std::string result;
    for (const char c : full) {
        // A colon removes the name before it, which may itself end in brackets.
        for (int open = 0; c == ':' && !result.empty(); result.pop_back()) {
            const char last = result.back();
            if (open == 0 && (last == '<' || last == '(' || last == ',')) break;
            if (last == '>' || last == ')') ++open;
            if (last == '<' || last == '(') --open;
        }
        if (c != ':' && c != ' ') result += c;
    }
    return result;
}

// "Let" for calc::arithmetic::Let, and "Binary<Plus>" for my::Binary<my::Plus>.
template <class constructor>
std::string name_of() {
    return unqualified(boost::core::demangle(typeid(constructor).name()));
}

// Calls `use` with the fields of c (at most five), and returns the result. The fields are counted
// by finding the longest initialiser, such as constructor{{}, {}, {}}, that compiles.
template <class constructor>
auto with_fields(constructor& c, const auto& use) {
    if constexpr (std::is_empty_v<constructor>) {
        return use();
    } else if constexpr (requires { constructor{{}, {}, {}, {}, {}}; }) {
        auto& [first, second, third, fourth, fifth] = c;
        return use(first, second, third, fourth, fifth);
    } else if constexpr (requires { constructor{{}, {}, {}, {}}; }) {
        auto& [first, second, third, fourth] = c;
        return use(first, second, third, fourth);
    } else if constexpr (requires { constructor{{}, {}, {}}; }) {
        auto& [first, second, third] = c;
        return use(first, second, third);
    } else if constexpr (requires { constructor{{}, {}}; }) {
        auto& [first, second] = c;
        return use(first, second);
    } else {
        auto& [first] = c;
        return use(first);
    }
}

struct list_types {
    template <class... field>
    boost::mp11::mp_list<field&...> operator()(field&...) const {
        return {};
    }
};
template <class constructor>
using field_types = decltype(with_fields(std::declval<const constructor&>(), list_types()));
template <class constructor>
inline constexpr std::size_t field_count = boost::mp11::mp_size<field_types<constructor>>::value;

template <class field>
concept comparable = !std::is_array_v<std::remove_reference_t<field>> && requires(field f) {
    f == f;
};
template <class field>
using has_equality = std::bool_constant<comparable<field>>;

}  // namespace detail

// Compares two structs field by field, like OCaml's `=`. It is not defined if some field has no
// `==`, as a std::function has none.
template <detail::plain_struct constructor>
requires boost::mp11::mp_all_of<detail::field_types<constructor>, detail::has_equality>::value bool
operator==(const constructor& a, const constructor& b) {
    return detail::with_fields(a, [&](const auto&... left) {
        return detail::with_fields(b,
                                   [&](const auto&... right) { return ((left == right) && ...); });
    });
}

}  // namespace calc::helpers
