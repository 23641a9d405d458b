// naive: the notes' first try, which is wrong.
//
// f is bound to a new closure whose assignment has the original closure in it. The original's own
// assignment has no f, so the third nested call finds f unbound, or finds some outer f.
// Cost: one more closure and binding for each letrec. There is no cycle, and so no real recursion.
#include "calc/engine/letrec/bind_all.hpp"

namespace calc::detail {

template <class L>
struct naive_clauses : default_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using default_clauses<L>::clause;

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        const auto orig_closure = expect<Closure<L>>(t.t1, g);
        const auto savedg =
            orig_closure.savedg.extend(t.var_to_bind, expressed_value(orig_closure));
        const Closure<L> new_closure(orig_closure.lambda, savedg);
        return {t.t2, g.extend(t.var_to_bind, expressed_value(new_closure))};
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        const auto originals = closures_of<L>(t, g);
        const auto new_closures = with_each_savedg(
            originals, [&](const assignment& savedg) { return bind_all(t, originals, savedg); });
        return {t.t2, bind_all(t, new_closures, g)};
    }
};

// clang-format off
struct naive : recursive_closure {
    template <class L> using bound_value = variant<Nonrecursive<L>, In_Cell<L>>;
    template <class L> using usual_callee = In_Cell<L>;
    template <class L> using clauses = naive_clauses<L>;
    static constexpr std::string_view after_letrec =
        "{0} is bound to a new closure that sees the original closure, which does not see {0}";
};
// clang-format on

template std::unique_ptr<engine> make_engine<naive>(assignment_kind);

}  // namespace calc::detail
