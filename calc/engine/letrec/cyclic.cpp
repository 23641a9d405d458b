// cyclic: let rec new_closure = Closure (arg_var, body, (f, new_closure) :: savedg)
//
// The binding of f is made first, and then pointed at the closure whose assignment it begins. A
// list becomes a cyclic list, and a function assignment one that gives back a closure over itself.
// Cost: lookups are free, but counting references cannot free a cycle, so it takes a collector.
#include "calc/engine/letrec/bind_all.hpp"
#include "calc/engine/letrec/loop.hpp"

namespace calc::detail {

template <class L>
struct cyclic_clauses : default_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using default_clauses<L>::clause;

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& g) {
        const auto [lambda, savedg] = expect<Closure<L>>(t.t1, g);
        const Closure<L> new_closure(lambda, savedg.extend(t.var_to_bind, expressed_value(Unit())));
        loop<L>::tie(new_closure.savedg, new_closure);
        return {t.t2, g.extend(t.var_to_bind, expressed_value(new_closure))};
    }

    // Each savedg gets a binding for every member. Closures that shared one still do.
    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        const std::size_t size = t.bindings.size();
        std::vector<assignment> loose_ends;
        const auto new_closures = with_each_savedg(closures_of<L>(t, g), [&](assignment savedg) {
            charge_steps(size);
            for (const auto& each : t.bindings) {
                savedg = loose_ends.emplace_back(
                    savedg.extend(each.var_to_bind, expressed_value(Unit())));
            }
            return savedg;
        });
        for (std::size_t index = 0; index < loose_ends.size(); ++index) {
            loop<L>::tie(loose_ends[index], new_closures[index % size]);
        }
        return {t.t2, bind_all(t, new_closures, g)};
    }
};

// clang-format off
struct cyclic : recursive_closure {
    template <class L> using bound_value = variant<Nonrecursive<L>, In_Cell<L>>;
    template <class L> using usual_callee = In_Cell<L>;
    template <class L> using clauses = cyclic_clauses<L>;
    static constexpr std::string_view after_letrec =
        "knot tied: the savedg of {0}'s closure now holds that very closure";
};
// clang-format on

template std::unique_ptr<engine> make_engine<cyclic>(assignment_kind);

}  // namespace calc::detail
