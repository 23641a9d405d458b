// Taking a sum apart: `match`, `is` and `as`.
#pragma once

#include <limits>
#include <stdexcept>
#include <type_traits>

#include "calc/stages/helpers/integer.hpp"
#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers {

// Never defined. If the compiler sent you here, a `match` lacks an arm for the constructor named.
template <class constructor>
struct no_arm_for;

// Never defined. If the compiler sent you here, the arms of a `match` give the types named, and
// none of those can hold the others. Mend the odd arm, or give each arm a `-> type`.
template <class... types>
struct arms_give_different_types;

namespace detail {

template <class... arms>
struct overloaded : arms... {
    using arms::operator()...;
};

// Makes the compiler name the problem. It then goes on as if all were well, so it says no more.
// Without `constexpr`, Clang would not say which `match` led here.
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

// Whether `from` converts to `to` with nothing lost. An integer throws if a number does not fit.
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

// The first type that can hold every result: of Int, Bool and expressed_value, the last.
// For numbers of several types there are two more to fall back on.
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

// Says which constructor was found in place of the one that was wanted.
template <class wanted, class... alternatives>
[[noreturn]] void unhandled(const sum<alternatives...>& found) {
    const std::string names[] = {name_of<unwrapped<alternatives>>()...};
    throw std::domain_error("unhandled case: expected " + name_of<wanted>() + ", but found " +
                            names[found.index()]);
}

}  // namespace detail

// OCaml's `match value with`. An arm is a lambda that takes one of the constructors.
template <class... alternatives, class... arms>
[[gnu::always_inline]] inline auto match(const sum<alternatives...>& value, arms... each) {
    const detail::overloaded<arms...> all{each...};
    using result = typename detail::widest<decltype(detail::take_arm(
        all, std::declval<detail::unwrapped<alternatives>>()))...>::type;
    if constexpr (detail::is_clash<result>) {
        return detail::refuse<result>();
    } else if constexpr (!(std::is_invocable_v<decltype(all),
                                               const detail::unwrapped<alternatives>&> &&
                           ...)) {
        return detail::any_type();
    } else {
        return value.template visit<result>(all);
    }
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
inline const constructor& as(const sum<alternatives...>& value) {
    if (!is<constructor>(value)) detail::unhandled<constructor>(value);
    constexpr std::size_t place = detail::place<constructor, alternatives...>;
    return detail::unwrap(boost::variant2::get<place>(value.contents()));
}

// A reference into a temporary would dangle, so this gives the constructor itself.
template <class constructor, class... alternatives>
requires detail::one_of<constructor, alternatives...> constructor
as(const sum<alternatives...>&& value) {
    return as<constructor>(value);
}

}  // namespace calc::helpers
