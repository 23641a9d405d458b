// Questions about the alternatives of a sum<...>, which the compiler answers.
#pragma once

#include <boost/variant/recursive_wrapper.hpp>
#include <boost/variant2/variant.hpp>
#include <functional>
#include <memory>
#include <type_traits>

#include "calc/stages/helpers/fields.hpp"

namespace calc::helpers {

using boost::recursive_wrapper;

template <class... alternatives>
class sum;
template <class element>
class list;

// Never defined. If a compile error mentions needs_recursive_wrapper<X>, a sum lists X, which is
// only defined later. Write recursive_wrapper<X> in that list.
template <class constructor>
struct needs_recursive_wrapper;

namespace detail {

// A variant must know the size of each alternative. One that is not yet defined causes one compile
// error, and is then wrapped so that no further errors follow.
template <class alternative, class = void>
struct sized {
    using type = recursive_wrapper<alternative>;
    using problem = typename needs_recursive_wrapper<alternative>::type;
};
template <class alternative>
struct sized<alternative, std::void_t<decltype(sizeof(alternative))>> {
    using type = alternative;
};

template <class... alternatives>
using variant_of = boost::variant2::variant<typename sized<alternatives>::type...,
                                            std::shared_ptr<const sum<alternatives...>>>;

// A sum, or a class derived from one. sum_in<type> is that sum.
template <class... alternatives>
sum<alternatives...> base_sum(const sum<alternatives...>*);
template <class type>
using sum_in = decltype(detail::base_sum(std::declval<std::remove_reference_t<type>*>()));
template <class type>
concept any_sum = requires {
    typename sum_in<type>;
};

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

// An assignment: a list of pairs, or a function.
template <class type>
inline constexpr bool is_assignment = false;
template <class key, class bound_value>
inline constexpr bool is_assignment<list<std::pair<key, bound_value>>> = true;
template <class signature>
inline constexpr bool is_assignment<std::function<signature>> = true;

// Whether these are the fields of a closure: an assignment, with only names, numbers and terms.
template <class value, class fields>
inline constexpr bool are_closure_fields = false;
template <class value, class... field>
inline constexpr bool are_closure_fields<value, boost::mp11::mp_list<const field&...>> =
    (is_assignment<field> || ...) && !(std::is_base_of_v<value, field> || ...) &&
    ((is_assignment<field> || any_sum<field> || std::is_trivially_copyable_v<field>)&&...);

struct in_place {};
struct by_pointer {};

// How a sum holds a constructor. A wrapped one is held by a pointer, unless it is a closure:
// copying a closure already copies only pointers, so one more would only slow `eval` down.
template <class constructor, class... alternatives>
constexpr auto storage_for() {
    constexpr bool is_wrapped = !(std::is_same_v<constructor, alternatives> || ...);
    if constexpr (!is_wrapped) {
        return in_place();
    } else if constexpr (plain_struct<constructor>) {
        constexpr bool is_closure =
            are_closure_fields<sum<alternatives...>, field_types<constructor>>;
        return std::conditional_t<is_closure, in_place, by_pointer>();
    } else {
        return by_pointer();
    }
}

}  // namespace detail
}  // namespace calc::helpers
