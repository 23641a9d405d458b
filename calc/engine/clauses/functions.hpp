// Stage 3, function values: let x = 1 in let f = lambda y -> y + x in apply f 2
#pragma once

#include "calc/engine/clauses/booleans.hpp"

namespace calc::detail {

// clang-format off
template <class term> struct Lambda { name arg_var; subterm<term> body; };
template <class term> struct Apply { subterm<term> t1, t2; };
// clang-format on

// The notes' Closure (arg_var, body, savedg). The first two are found through the Lambda.
template <class L>
struct Closure {
    static constexpr std::string_view noun = "a function";
    Closure(const Lambda<typename L::term>* lambda, typename L::assignment savedg)
        : lambda(lambda), savedg(std::move(savedg)) {
        count_closure();
    }
    const Lambda<typename L::term>* lambda;
    typename L::assignment savedg;
};

template <class L>
struct function_clauses : boolean_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using boolean_clauses<L>::clause;

    static Closure<L> clause(const Lambda<term>& t, const assignment& g) { return {&t, g}; }

    // The argument is evaluated before the function.
    static tail_call<term, assignment> clause(const Apply<term>& t, const assignment& g) {
        auto value2 = eval(t.t2, g);
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        return {lambda->body, savedg.extend(lambda->arg_var, std::move(value2))};
    }
};

// clang-format off
struct functions {
    using term = term_of<functions>;
    template <class term> using constructors =
        with<booleans::constructors<term>, Lambda<term>, Apply<term>>;
    template <class L> using expressed_value = variant<Int, Bool, Closure<L>>;
    template <class L> using bound_value = expressed_value<L>;
    template <class L> using clauses = function_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
