// Stage 7, variables: let x = 1 in let y alias x in change y to 2 then x
//
// Each variable names a cell. Until it is changed or aliased no one could tell, so it is only then
// that its binding gets one. The closures that saved the binding share it, and so see the cell too.
#pragma once

#include "calc/engine/clauses/boxes.hpp"

namespace calc::detail {

template <class L>
struct variable_clauses : box_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using box_clauses<L>::clause;
    using box_clauses<L>::value_of;

    static expressed_value value_of(const In_Cell<L>& bound) { return bound.place->contents; }

    static tail_call<term, assignment> clause(const Change<term>& t, const assignment& g) {
        auto value1 = eval(t.t1, g);
        cell_of(t.var, g).place->set(std::move(value1));
        return {t.t2, g};
    }

    static tail_call<term, assignment> clause(const Alias<term>& t, const assignment& g) {
        return {t.t2, g.extend(t.var_to_bind, cell_of(t.var, g))};
    }

    static tail_call<term, assignment> clause(const Applyalias<term>& t, const assignment& g) {
        const In_Cell<L> argument = cell_of(t.var, g);
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        return {lambda->body, savedg.extend(lambda->arg_var, argument)};
    }

    static In_Cell<L> cell_of(const cell_name& var, const assignment& g) {
        if (var.where != span()) now.at = var.where;
        auto& bound = lookup(var, g);
        if (auto* plain = get_if<Nonrecursive<L>>(&bound))
            bound = In_Cell<L>{shared<cell<L>>::make(std::move(plain->value))};
        if (!holds_alternative<In_Cell<L>>(bound)) no_cell(var);
        return known<In_Cell<L>>(bound);
    }
};

}  // namespace calc::detail
