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

[[noreturn]] inline void wrong_type(std::string_view wanted, std::string_view found, object value) {
    if (current_witness() != nullptr) current_witness()->wrong_value(value);
    fail(error_kind::type,
         "expected " + std::string(wanted) + ", but this is " + std::string(found));
}

// For a clause to finish with once the run has failed: see held_failure.
template <class wanted>
wanted placeholder(std::type_identity<wanted> /*kind*/) {
    return {};
}
inline Bool placeholder(std::type_identity<Bool> /*kind*/) { return Bool(false); }
template <class L>
Closure<L> placeholder(std::type_identity<Closure<L>> /*kind*/) {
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
Pair<L> placeholder(std::type_identity<Pair<L>> /*kind*/) {
    return {shared<typename Pair<L>::halves>::make(Unit(), Unit())};
}
template <class L>
Box<L> placeholder(std::type_identity<Box<L>> /*kind*/) {
    return {shared<cell<L>>::make(Unit())};
}

template <class wanted, class sum>
[[gnu::noinline]] wanted wrong_kind(const sum& found, span where) {
    if (held_failure::exists()) return placeholder(std::type_identity<wanted>());
    now.at = where;
    wrong_type(noun_of<wanted>, match(found, []<class kind>(const kind&) { return noun_of<kind>; }),
               object_of(found));
}

// The `wanted` in a value, or null. It may be the whole sum.
template <class wanted, class sum>
auto* kind_in(sum& value) {
    if constexpr (std::is_same_v<const wanted, const sum>) {
        return &value;
    } else {
        return get_if<std::conditional_t<std::is_same_v<wanted, number>, Int, wanted>>(&value);
    }
}

// The `wanted` in the value that `evaluate` gives. An error is blamed on `t`.
template <class wanted>
[[gnu::always_inline]] inline wanted as_kind(auto evaluate, const auto& t) {
    if constexpr (std::is_same_v<wanted, decltype(evaluate())>) {
        return evaluate();
    } else {
        auto value = evaluate();
        if (auto* found = kind_in<wanted>(value)) [[likely]]
            return std::move(*found);
        return wrong_kind<wanted>(value, t.where);
    }
}

}  // namespace calc::detail
