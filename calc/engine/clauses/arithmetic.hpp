// Stage 1, the original calculator: let x = 1 in let y = x + 2 in x * y
//
// A stage lists its constructors, its values and its clauses. The clauses are written for any
// language L that has this stage in it, which is how the later stages reuse them.
#pragma once

#include "calc/engine/assignments/assignment.hpp"
#include "calc/engine/eval.hpp"

namespace calc::detail {

// clang-format off
struct Constant { number x; };
template <class term> struct Multiplication { subterm<term> t1, t2; };
template <class term> struct Addition { subterm<term> t1, t2; };
struct Variable { name var; };
template <class term> struct Let { name var_to_bind; subterm<term> t1, t2; };
// clang-format on

template <class L>
struct arithmetic_clauses {
    using term = typename L::term;
    using assignment = typename L::assignment;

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

    static auto clause(const Variable& t, const assignment& g) { return lookup(t.var, g); }

    static tail_call<term, assignment> clause(const Let<term>& t, const assignment& g) {
        auto value1 = eval(t.t1, g);
        return {t.t2, g.extend(t.var_to_bind, std::move(value1))};
    }
};

// clang-format off
struct arithmetic {
    using term = term_of<arithmetic>;
    template <class term> using constructors =
        variant<Constant, Multiplication<term>, Addition<term>, Variable, Let<term>>;
    template <class L> using expressed_value = number;
    template <class L> using bound_value = number;
    template <class L> using clauses = arithmetic_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
