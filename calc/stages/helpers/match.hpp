// `match`, `is` and `as` find out which constructor a sum holds, and give access to its fields.
#pragma once

#include <limits>
#include <stdexcept>
#include <type_traits>

#include "calc/stages/helpers/arms.hpp"
#include "calc/stages/helpers/integer.hpp"
#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers {

// Never defined. If a compile error mentions no_arm_for<X>, one of your `match`es has no arm for X.
template <class constructor>
struct no_arm_for;

// Never defined. If a compile error mentions arms_give_different_types<A, B>, the arms of a `match`
// return A and B, and neither converts to the other. Fix the arm that is wrong, or give every arm
// the same return type, such as `-> expressed_value`.
template <class... types>
struct arms_give_different_types;

// Never defined. If a compile error mentions arm_must_take_const<X>, the arm for X has a parameter
// such as `X&`, and could never be chosen. Write `const X&`.
template <class constructor>
struct arm_must_take_const;

namespace detail {

// refuse<problem>() causes one compile error, which names `problem`. Its result, any_type, converts
// to every type, so no further errors follow. Without `constexpr`, Clang would not say which
// `match` caused the error.
struct any_type {
    template <class type>
    operator type() const;
};
template <class problem>
constexpr any_type refuse() {
    return problem{};
}

template <class arms, class constructor>
auto take_arm(const arms& all, const constructor& c) {
    if constexpr (std::is_invocable_v<const arms&, const constructor&>) {
        return all(c);
    } else {
        return refuse<no_arm_for<constructor>>();
    }
}

template <class type>
concept numeric = std::is_arithmetic_v<type> || std::same_as<type, integer>;
template <numeric type>
using limits =
    std::numeric_limits<std::conditional_t<std::same_as<type, integer>, std::int64_t, type>>;

// Whether `from` converts to `to` with nothing lost. Every integral type counts as fitting in
// `integer`, because that conversion throws an exception if the number is too large.
template <class from, class to>
constexpr bool fits_in() {
    if constexpr (numeric<from> && numeric<to>) {
        if (std::same_as<to, integer>) return limits<from>::is_integer;
        return limits<from>::digits <= limits<to>::digits &&
               (limits<to>::is_signed || !limits<from>::is_signed) &&
               (limits<from>::is_integer || !limits<to>::is_integer);
    } else {
        return std::is_convertible_v<from, to>;
    }
}

// The result type of a `match`: the first of the arms' types to which all the others convert. For
// Int, Bool and expressed_value, that is expressed_value. If every arm returns a number, `integer`
// and `long double` are tried as well.
template <class... results>
struct widest {
    template <class candidate>
    using holds_all = std::bool_constant<(fits_in<results, candidate>() && ...)>;
    using candidates = std::conditional_t<(numeric<results> && ...),
                                          boost::mp11::mp_list<results..., integer, long double>,
                                          boost::mp11::mp_list<results...>>;
    using clash = boost::mp11::mp_unique<boost::mp11::mp_list<results...>>;
    using type = boost::mp11::mp_first<
        boost::mp11::mp_push_back<boost::mp11::mp_copy_if<candidates, holds_all>,
                                  boost::mp11::mp_rename<clash, arms_give_different_types>>>;
};

template <class type>
inline constexpr bool is_clash = false;
template <class... types>
inline constexpr bool is_clash<arms_give_different_types<types...>> = true;

template <class... alternatives, class arms>
[[gnu::always_inline]] inline auto choose_arm(const sum<alternatives...>& value, const arms& all) {
    using result =
        typename widest<decltype(take_arm(all, std::declval<unwrapped<alternatives>>()))...>::type;
    if constexpr (is_clash<result>) {
        return refuse<result>();
    } else if constexpr (!(std::is_invocable_v<const arms&, const unwrapped<alternatives>&> &&
                           ...)) {
        return any_type();
    } else {
        return value.template visit<result>(all);
    }
}

// Throws an exception that names the constructor that was expected and the one that was found.
template <class wanted, class... alternatives>
[[noreturn]] void unhandled(const sum<alternatives...>& found) {
    const std::string names[] = {name_of<unwrapped<alternatives>>()...};
    throw std::domain_error("unhandled case: expected " + name_of<wanted>() + ", but found " +
                            names[found.index()]);
}

}  // namespace detail

// Pattern matching, like OCaml's `match value with`. Each arm is a lambda that takes one of the
// constructors. `match` calls the arm for the constructor that `value` holds, and returns the
// arm's result.
template <class... alternatives, class... arms>
[[gnu::always_inline]] inline auto match(const sum<alternatives...>& value, arms... each) {
    const detail::overloaded<detail::const_arm<arms>...> all{each...};
    using unusable = boost::mp11::mp_append<typename detail::unusable_parameter<arms>::type...>;
    if constexpr (boost::mp11::mp_empty<unusable>::value) {
        return detail::choose_arm(value, all);
    } else {
        return detail::refuse<arm_must_take_const<boost::mp11::mp_first<unusable>>>();
    }
}

// Whether `value` was made with this constructor.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...>
bool is(const sum<alternatives...>& value) {
    return value.index() == detail::place<constructor, alternatives...>;
}

// as<Int>(value) returns the Int that `value` holds, like OCaml's `let Int value1 = ...`. It throws
// std::domain_error if `value` holds any other constructor. The result is a reference into `value`,
// so copy it before you overwrite its owner: for an Addition a, `a = as<Addition>(a.t1)` frees the
// node that it is still reading, and `a = Addition(as<Addition>(a.t1))` is safe.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...>
inline const constructor& as(const sum<alternatives...>& value) {
    if (!is<constructor>(value)) detail::unhandled<constructor>(value);
    return value.template held<constructor>();
}

// A reference into a temporary would dangle, so this overload returns a copy.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...> constructor
as(const sum<alternatives...>&& value) {
    return as<constructor>(value);
}

}  // namespace calc::helpers
