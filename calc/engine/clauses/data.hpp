// Stage 5, data: true, false, comparisons, division, pairs, and letrec ... and ...
//
// An Int may now hold a fraction.
#pragma once

#include "calc/base/core/integers.hpp"
#include "calc/engine/clauses/calculator.hpp"

namespace calc::detail {

template <class L>
struct data_clauses : calculator_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using members = typename Recursive_Closure_In_Group<L>::members;
    using calculator_clauses<L>::clause;
    using calculator_clauses<L>::value_of;

    static Bool clause(const Boolean& t, const assignment& /*g*/) { return Bool(t.b); }

    static Bool clause(const Comparison<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return Bool(holds(t.op, value1 <=> value2));
    }

    static number clause(const Division<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return value1 / value2;
    }

    static number clause(const Div<term>& t, const assignment& g) {
        const auto value1 = whole(expect<number>(t.t1, g));
        const auto value2 = whole(expect<number>(t.t2, g));
        return quotient(value1, value2);
    }

    static number clause(const Mod<term>& t, const assignment& g) {
        const auto value1 = whole(expect<number>(t.t1, g));
        const auto value2 = whole(expect<number>(t.t2, g));
        return remainder(value1, value2);
    }

    static Pair<L> clause(const Tuple<term>& t, const assignment& g) {
        auto value1 = eval(t.t1, g);
        auto value2 = eval(t.t2, g);
        return {shared<typename Pair<L>::halves>::make(std::move(value1), std::move(value2))};
    }

    static expressed_value clause(const Fst<term>& t, const assignment& g) {
        return expect<Pair<L>>(t.t1, g).parts->first;
    }

    static expressed_value clause(const Snd<term>& t, const assignment& g) {
        return expect<Pair<L>>(t.t1, g).parts->second;
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        const auto group = shared<members>::make();
        group->charge.resize(2 * t.bindings.size() * sizeof(Recursive_Closure<L>));
        for (const auto& [var_to_bind, t1] : t.bindings) {
            const auto [lambda, savedg] = expect<Closure<L>>(t1, g);
            group->closures.push_back({var_to_bind, lambda, savedg});
        }
        return {t.t2, bind_group(group, g)};
    }

    static expressed_value value_of(const Recursive_Closure_In_Group<L>& bound) {
        const auto& [self_var, lambda, savedg] = bound.group->closures[bound.index];
        return Closure<L>(lambda, bind_group(bound.group, savedg));
    }

    static assignment bind_group(const shared<members>& group, assignment g) {
        for (std::size_t index = 0; index < group->closures.size(); ++index) {
            g = g.extend(group->closures[index].self_var,
                         Recursive_Closure_In_Group<L>{group, index});
        }
        return g;
    }
};

}  // namespace calc::detail
