// Stages 1 to 4: the `eval` of stages/recursion.hpp, with a function for each arm.
//
// A clause gives the kind of value that it makes, or the tail call that it ends in.
#pragma once

#include "calc/engine/assignments/assignment.hpp"
#include "calc/engine/eval.hpp"

namespace calc::detail {

template <class L>
struct calculator_clauses {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;

    static number clause(const Constant& t, const assignment& /*g*/) { return t.x; }

    static number clause(const Multiplication<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return value1 * value2;
    }

    static number clause(const Addition<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return value1 + value2;
    }

    // The arms of this match are the functions named value_of, to which a strategy may add.
    // Unless a view is watching, `variable` in eval.hpp takes a short cut to the same result.
    static expressed_value clause(const Variable& t, const assignment& g) {
        return match(lookup(t.var, g),
                     [](const auto& bound) { return L::clauses::value_of(bound); });
    }

    static expressed_value value_of(const Nonrecursive<L>& bound) { return bound.value; }

    static expressed_value value_of(const Recursive_Closure<L>& rec_closure) {
        const auto& [self_var, lambda, savedg] = rec_closure;
        return Closure<L>(lambda, savedg.extend(self_var, rec_closure));
    }

    static tail_call<term, assignment> clause(const Let<term>& t, const assignment& g) {
        auto value1 = eval(t.t1, g);
        return {t.t2, g.extend(t.var_to_bind, std::move(value1))};
    }

    static Bool clause(const Iszero<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        return Bool(value1 == 0);
    }

    static tail_call<term, assignment> clause(const If<term>& t, const assignment& g) {
        const auto [value1] = expect<Bool>(t.t1, g);
        return {value1 ? t.t2 : t.t3, g};
    }

    static Closure<L> clause(const Lambda<term>& t, const assignment& g) { return {&t, g}; }

    // The argument is evaluated before the function.
    static tail_call<term, assignment> clause(const Apply<term>& t, const assignment& g) {
        auto value2 = eval(t.t2, g);
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        return {lambda->body, savedg.extend(lambda->arg_var, std::move(value2))};
    }

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        return {t.t2, g.extend(t.var_to_bind, Recursive_Closure<L>{t.var_to_bind, lambda, savedg})};
    }
};

}  // namespace calc::detail
