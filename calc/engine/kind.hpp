// Checking which kind of value a term gave.
#pragma once

#include <string_view>

#include "calc/core/number.hpp"
#include "calc/core/sum.hpp"
#include "calc/memory/machine.hpp"

namespace calc::detail {

// Each kind of value has a `noun` for messages.
template <class kind>
inline constexpr std::string_view noun_of = kind::noun;
template <>
inline constexpr std::string_view noun_of<number> = "a number";

[[noreturn, gnu::cold]] inline void wrong_type(std::string_view wanted, std::string_view found) {
    fail(error_kind::type,
         "expected " + std::string(wanted) + ", but this is " + std::string(found));
}

template <class sum>
[[noreturn, gnu::cold, gnu::noinline]] void wrong_kind(std::string_view wanted, std::size_t found,
                                                       span where) {
    now.at = where;
    wrong_type(wanted,
               boost::mp11::mp_with_index<boost::mp11::mp_size<sum>>(found, []<class index>(index) {
                   return noun_of<boost::mp11::mp_at<sum, index>>;
               }));
}

// The `wanted` in a value, which may be the whole `sum`. An error is blamed on the term at `where`.
template <class wanted, class sum, class given>
[[gnu::always_inline]] inline wanted as_kind(given&& value, span where) {
    using namespace boost::mp11;
    if constexpr (std::is_same_v<wanted, sum> || std::is_same_v<wanted, given>) {
        return std::forward<given>(value);
    } else {
        using kind = mp_at<sum, mp_find_if_q<sum, mp_bind_front<std::is_base_of, wanted>>>;
        if (!holds_alternative<kind>(value)) [[unlikely]]
            wrong_kind<sum>(noun_of<wanted>, value.index(), where);
        return std::move(known<kind>(value));
    }
}

}  // namespace calc::detail
