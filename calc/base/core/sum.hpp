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

// A row of tests costs less than a jump through a table.
template <std::size_t index, class sum, class function>
[[gnu::always_inline]] inline decltype(auto) match_from(sum& value, function& cases) {
    using plain = std::remove_const_t<sum>;
    using alternative = boost::mp11::mp_at_c<plain, index>;
    if constexpr (index + 1 < boost::mp11::mp_size<plain>()) {
        if (value.index() != index) return match_from<index + 1>(value, cases);
    }
    return cases(known<alternative>(value));
}

// Calls the case that fits the alternative held. A missing case is a compile error.
template <class sum, class... cases>
[[gnu::always_inline]] inline decltype(auto) match(sum& value, cases... each) {
    overloaded<cases...> all{each...};
    return match_from<0>(value, all);
}

}  // namespace calc::detail
