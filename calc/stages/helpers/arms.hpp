// `match` joins its arms into one overloaded function. C++ silently passes over an overload that it
// cannot call, and would take an `auto` arm in its place. This file catches the two such mistakes.
#pragma once

#include <type_traits>
#include <utility>

#include "calc/stages/helpers/alternatives.hpp"

namespace calc::helpers::detail {

template <class... arms>
struct overloaded : arms... {
    using arms::operator()...;
};

// The parameter of an arm's operator(). An `auto` arm has no one parameter.
template <class result, class arm, class parameter>
parameter parameter_in(result (arm::*)(parameter));
template <class result, class arm, class parameter>
parameter parameter_in(result (arm::*)(parameter) const);
template <class arm>
using parameter_of = decltype(detail::parameter_in(&arm::operator()));

// Lets a `mutable` arm be called like any other.
template <class arm>
struct mutable_arm {
    mutable_arm(const arm& written) : written(written) {}
    decltype(auto) operator()(parameter_of<arm> c) const { return written(c); }
    mutable arm written;
};

template <class arm>
concept is_mutable = std::is_invocable_v<arm&, parameter_of<arm>> &&
    !std::is_invocable_v<const arm&, parameter_of<arm>>;
template <class arm>
using const_arm = std::conditional_t<is_mutable<arm>, mutable_arm<arm>, arm>;

template <class arm>
using taken_by = std::remove_cvref_t<parameter_of<arm>>;

// A list that is empty, unless the arm takes `X&`, `X&&` or a recursive_wrapper<X>. Then it has X.
template <class arm>
struct unusable_parameter {
    using type = boost::mp11::mp_list<>;
};
template <class arm>
requires(!std::is_convertible_v<const taken_by<arm>&, parameter_of<arm>> ||
         boost::is_recursive_wrapper<taken_by<arm>>::value) struct unusable_parameter<arm> {
    using type = boost::mp11::mp_list<unwrapped<taken_by<arm>>>;
};

}  // namespace calc::helpers::detail
