// Sum types, and a `match` for them.
#pragma once

#include <boost/mp11.hpp>
#include <boost/variant2/variant.hpp>
#include <type_traits>
#include <utility>

namespace calc::detail {

using boost::variant2::get_if;
using boost::variant2::holds_alternative;
using boost::variant2::variant;

// An earlier sum with more alternatives: with<variant<A, B>, C> is variant<A, B, C>.
template <class sum, class... more>
using with = boost::mp11::mp_push_back<sum, more...>;

template <class sum, class alternative>
inline constexpr bool has_alternative = boost::mp11::mp_contains<sum, alternative>::value;

// The alternative that `value` is already known to hold.
template <class alternative, class sum>
[[gnu::always_inline]] inline auto& known(sum& value) {
    if (!holds_alternative<alternative>(value)) __builtin_unreachable();
    return *get_if<alternative>(&value);
}

template <class... cases>
struct overloaded : cases... {
    using cases::operator()...;
};
template <class... cases>
overloaded(cases...) -> overloaded<cases...>;

// Calls the case that fits the alternative held. A missing case is a compile error.
template <class sum, class... cases>
[[gnu::always_inline]] inline decltype(auto) match(sum& value, cases... each) {
    using plain = std::remove_const_t<sum>;
    overloaded<cases...> all{each...};
    return boost::mp11::mp_with_index<boost::mp11::mp_size<plain>>(
        value.index(), [&](auto index) -> decltype(auto) {
            return all(known<boost::mp11::mp_at<plain, decltype(index)>>(value));
        });
}

}  // namespace calc::detail
