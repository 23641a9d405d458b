// Boost's own functions on a variant would see the pointer that a sum may hold (see sum.hpp). These
// overloads follow the pointer, so that they agree with `is`, `as` and `match`.
#pragma once

#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers::detail {

// The variant that holds the constructor. A sum that may be changed stops sharing it first.
template <class... alternatives>
const variant_of<alternatives...>& variant_in(const sum<alternatives...>& value) {
    return value.contents();
}
template <class... alternatives>
variant_of<alternatives...>& variant_in(sum<alternatives...>& value) {
    return value.unshare();
}
template <class... alternatives>
variant_of<alternatives...>&& variant_in(sum<alternatives...>&& value) {
    return std::move(value.unshare());
}

}  // namespace calc::helpers::detail

namespace boost::variant2 {

template <class alternative, calc::helpers::detail::any_sum sum>
bool holds_alternative(const sum& value) {
    return holds_alternative<alternative>(calc::helpers::detail::variant_in(value));
}

template <class alternative, calc::helpers::detail::any_sum sum>
decltype(auto) get(sum&& value) {
    return get<alternative>(calc::helpers::detail::variant_in(std::forward<sum>(value)));
}
template <std::size_t place, calc::helpers::detail::any_sum sum>
decltype(auto) get(sum&& value) {
    return get<place>(calc::helpers::detail::variant_in(std::forward<sum>(value)));
}

template <class alternative, calc::helpers::detail::any_sum sum>
auto* get_if(sum* value) {
    return get_if<alternative>(value ? &calc::helpers::detail::variant_in(*value) : nullptr);
}
template <std::size_t place, calc::helpers::detail::any_sum sum>
auto* get_if(sum* value) {
    return get_if<place>(value ? &calc::helpers::detail::variant_in(*value) : nullptr);
}

// Boost's `visit` of several variants calls this, with the sum's own index().
template <std::size_t place, calc::helpers::detail::any_sum sum>
decltype(auto) unsafe_get(sum&& value) {
    return get<place>(std::forward<sum>(value));
}

// This one needs no overload of `function` for the pointer.
template <class result = detail::deduced, class visitor, class sum>
requires calc::helpers::detail::any_sum<sum>
decltype(auto) visit(visitor&& function, sum&& value) {
    using alternatives = calc::helpers::detail::sum_in<sum>;
    return mp11::mp_with_index<mp11::mp_size<alternatives>>(
        value.index(), [&](auto place) -> decltype(auto) {
            auto&& held = get<place>(std::forward<sum>(value));
            if constexpr (std::is_same_v<result, detail::deduced>) {
                return function(std::forward<decltype(held)>(held));
            } else {
                return static_cast<result>(function(std::forward<decltype(held)>(held)));
            }
        });
}

}  // namespace boost::variant2
