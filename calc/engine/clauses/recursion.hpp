// Stage 4, recursive functions: letrec f = lambda y -> ... apply f (y - 1) ... in apply f 3
//
// The closure cannot contain itself. So a binding only notes that it is recursive, and each lookup
// builds a closure whose assignment has that same note in it, ready for the next call.
#pragma once

#include "calc/engine/clauses/functions.hpp"

namespace calc::detail {

// clang-format off
template <class term> struct Letrec { name var_to_bind; subterm<term> t1, t2; };
// clang-format on

// The constructor is implicit, so Let and Apply wrap their values without being written again.
template <class L>
struct Nonrecursive {
    Nonrecursive(typename L::expressed_value&& value) : value(std::move(value)) {}
    typename L::expressed_value value;
};

template <class L>
struct Recursive_Closure {
    name self_var;
    const Lambda<typename L::term>* lambda;
    typename L::assignment savedg;
};

template <class L>
struct recursion_clauses : function_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using function_clauses<L>::clause;

    // This replaces the clause of stage 1. The arms of its match are the two functions below.
    static expressed_value clause(const Variable& t, const assignment& g) {
        return match(lookup(t.var, g),
                     [](const auto& bound) { return L::clauses::value_of(bound); });
    }

    static expressed_value value_of(const Nonrecursive<L>& bound) { return bound.value; }

    static expressed_value value_of(const Recursive_Closure<L>& rec_closure) {
        const auto& [self_var, lambda, savedg] = rec_closure;
        return Closure<L>(lambda, savedg.extend(self_var, rec_closure));
    }

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        return {t.t2, g.extend(t.var_to_bind, Recursive_Closure<L>{t.var_to_bind, lambda, savedg})};
    }
};

// clang-format off
struct recursion {
    using term = term_of<recursion>;
    template <class term> using constructors = with<functions::constructors<term>, Letrec<term>>;
    template <class L> using expressed_value = variant<Int, Bool, Closure<L>>;
    template <class L> using bound_value = variant<Nonrecursive<L>, Recursive_Closure<L>>;
    template <class L> using clauses = recursion_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
