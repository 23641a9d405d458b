// reevaluate: f is bound to its right side, unevaluated.
//
// Each lookup evaluates t1 again, in an assignment where f is bound that same way. So t1 may give
// any value, and does not run at all if f is never used.
// Cost: all the work of t1, and its effects, at every lookup. There is no cycle.
#include "calc/engine/engine_for.hpp"

namespace calc::detail {

template <class L>
struct Unevaluated {
    name self_var;
    const subterm<typename L::term>* t1;
    typename L::assignment savedg;
    const Letrec_And<typename L::term>* group = nullptr;  // Null for a letrec with one binding.

    void list_own_parts(pointees& parts) const { list_parts(savedg, parts); }
};

template <class L>
struct reevaluate_clauses : default_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using default_clauses<L>::clause;
    using default_clauses<L>::value_of;

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        return {t.t2, g.extend(t.var_to_bind, Unevaluated<L>{t.var_to_bind, &t.t1, g})};
    }

    static typename L::expressed_value value_of(const Unevaluated<L>& bound) {
        const auto& [self_var, t1, savedg, group] = bound;
        return eval_as_call(*t1,
                            group ? bind_group(*group, savedg) : savedg.extend(self_var, bound));
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        return {t.t2, bind_group(t, g)};
    }

    static assignment bind_group(const Letrec_And<term>& group, const assignment& savedg) {
        assignment g = savedg;
        for (const auto& [var_to_bind, t1] : group.bindings) {
            g = g.extend(var_to_bind, Unevaluated<L>{var_to_bind, &t1, savedg, &group});
        }
        return g;
    }
};

template <class L>
description describe(const Unevaluated<L>& bound) {
    return {.kind = shape::recipe,
            .label = "Unevaluated",
            .id = {&bound, nullptr},
            .parts = {{"savedg", object_of(bound.savedg), part_role::savedg}},
            .code = refer_to(**bound.t1),
            .on_lookup = "the right side of {0} is evaluated afresh, with {0} in scope"};
}

// clang-format off
struct reevaluate : recursive_closure {
    template <class L> using bound_value = variant<Nonrecursive<L>, Unevaluated<L>, In_Cell<L>>;
    template <class L> using usual_callee = Unevaluated<L>;
    template <class L> using clauses = reevaluate_clauses<L>;
    static constexpr std::string_view after_letrec = "{0} is bound to its right side, unevaluated";
};
// clang-format on

template std::unique_ptr<engine> make_engine<reevaluate>(assignment_kind);

}  // namespace calc::detail
