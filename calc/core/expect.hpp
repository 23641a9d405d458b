// OCaml's `let Int value1 = eval t1 g`, with an error for the cases that the notes leave out.
#pragma once

#include <string_view>

#include "calc/core/eval.hpp"
#include "calc/core/number.hpp"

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
[[noreturn, gnu::cold, gnu::noinline]] void wrong_type(std::string_view wanted, const sum& value) {
    wrong_type(wanted, match(value, []<class kind>(const kind&) { return noun_of<kind>; }));
}

// The `wanted` inside a value. An error is blamed on the term at `where`.
template <class wanted, class sum>
[[gnu::always_inline]] inline wanted payload(sum&& value, span where) {
    using namespace boost::mp11;
    using kind = mp_at<sum, mp_find_if_q<sum, mp_bind_front<std::is_base_of, wanted>>>;
    now.at = where;
    if (!holds_alternative<kind>(value)) [[unlikely]]
        wrong_type(noun_of<wanted>, value);
    return std::move(known<kind>(value));
}

template <class wanted, class term, class assignment>
[[gnu::always_inline]] inline wanted expect(const subterm<term>& t, const assignment& g) {
    if constexpr (std::is_same_v<decltype(eval(t, g)), wanted>) {
        return eval(t, g);  // Stage 1 has no other kind of value.
    } else {
        return payload<wanted>(eval(t, g), t->where);
    }
}

}  // namespace calc::detail
