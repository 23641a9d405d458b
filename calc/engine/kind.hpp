// Checking which kind of value a term gave.
#pragma once

#include <string_view>

#include "calc/engine/witness.hpp"

namespace calc::detail {

// Each kind of value has a `noun` for messages.
template <class kind>
inline constexpr std::string_view noun_of = kind::noun;
template <>
inline constexpr std::string_view noun_of<number> = "a number";

[[noreturn, gnu::cold]] inline void wrong_type(std::string_view wanted, std::string_view found,
                                               object value) {
    if (current_witness() != nullptr) current_witness()->wrong_value(value);
    fail(error_kind::type,
         "expected " + std::string(wanted) + ", but this is " + std::string(found));
}

// For a clause to finish with once the run has failed: see machine::hold_failure.
template <class wanted>
wanted stand_in(std::type_identity<wanted> /*kind*/) {
    return {};
}
inline Bool stand_in(std::type_identity<Bool> /*kind*/) { return Bool(false); }
template <class L>
Closure<L> stand_in(std::type_identity<Closure<L>> /*kind*/) {
    using term = typename L::term;
    if constexpr (std::is_same_v<term, full_term>) {
        static const Lambda<term> lambda{};
        return {&lambda, {}};
    } else {
        const subterm<term> owner = term(Lambda<term>{{}, term()});
        return {owner->template as<Lambda<term>>(), {owner}};
    }
}
template <class L>
Pair<L> stand_in(std::type_identity<Pair<L>> /*kind*/) {
    return {shared<typename Pair<L>::halves>::make(Unit(), Unit())};
}
template <class L>
Box<L> stand_in(std::type_identity<Box<L>> /*kind*/) {
    return {shared<cell<L>>::make(Unit())};
}

template <class wanted, class sum>
[[gnu::cold, gnu::noinline]] wanted wrong_kind(const sum& found, span where) {
    if (now.has_failed) return stand_in(std::type_identity<wanted>());
    now.at = where;
    wrong_type(noun_of<wanted>, match(found, []<class kind>(const kind&) { return noun_of<kind>; }),
               object_of(found));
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
            return wrong_kind<wanted, sum>(value, where);
        return std::move(known<kind>(value));
    }
}

}  // namespace calc::detail
