// Stage 2, booleans: if iszero x then 1 else 2
//
// A value now says which kind it is. The clauses of stage 1 carry over: the number that one of
// them gives becomes an Int, and its `expect<number>` now has something to check.
#pragma once

#include "calc/engine/clauses/arithmetic.hpp"

namespace calc {

struct Int : number {
    static constexpr std::string_view noun = "a number";
    using number::number;
    Int(number value) : number(std::move(value)) {}
};

struct Bool {
    static constexpr std::string_view noun = "a boolean";
    explicit Bool(bool value) : value(value) {}
    bool value;
};

}  // namespace calc

namespace calc::detail {

// clang-format off
template <class term> struct Iszero { subterm<term> t1; };
template <class term> struct If { subterm<term> t1, t2, t3; };
// clang-format on

template <class L>
struct boolean_clauses : arithmetic_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using arithmetic_clauses<L>::clause;

    static Bool clause(const Iszero<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        return Bool(value1 == 0);
    }

    static tail_call<term, assignment> clause(const If<term>& t, const assignment& g) {
        const auto [value1] = expect<Bool>(t.t1, g);
        return {value1 ? t.t2 : t.t3, g};
    }
};

// clang-format off
struct booleans {
    using term = term_of<booleans>;
    template <class term> using constructors =
        with<arithmetic::constructors<term>, Iszero<term>, If<term>>;
    template <class L> using expressed_value = variant<Int, Bool>;
    template <class L> using bound_value = expressed_value<L>;
    template <class L> using clauses = boolean_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
