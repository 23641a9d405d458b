// substitution: no assignments. A value is put in for its variable, so only closed terms run.
//
// f becomes the value of t1 with `letrec f = t1 in f` put in for f. Each recursive call comes upon
// that letrec, and unfolds it once more. The terms, and why nothing is captured, are in
// engine/substitution/term.hpp.
// Cost: a copy of part of the body at each call, and t1 again at each recursive one. No cycle.
#include "calc/engine/substitution/engine.hpp"

namespace calc::detail {

template <class form>
concept form_with_cell = std::is_same_v<decltype(form::var), cell_name>;

template <class L>
struct substitution_clauses : box_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using box_clauses<L>::clause;

    // Every bound variable has been replaced by the time it is reached.
    static expressed_value clause(const Variable& t, const assignment& /*g*/) { unbound(t.var); }

    // So there is none to change, and a session refuses the forms that name a cell.
    static Unit clause(const form_with_cell auto& t, const assignment& /*g*/) { unbound(t.var); }

    static expressed_value clause(const Value<term>& t, const assignment& /*g*/) { return t.value; }

    static tail_call<term, assignment> clause(const Let<term>& t, const assignment& g) {
        return go_on_with(substitute(t.t2, t.var_to_bind, eval(t.t1, g)));
    }

    static tail_call<term, assignment> clause(const Apply<term>& t, const assignment& g) {
        auto value2 = eval(t.t2, g);
        const auto [lambda, owner] = expect<Closure<L>>(t.t1, g);
        return go_on_with(substitute(lambda->body, lambda->arg_var, std::move(value2)));
    }

    static tail_call<term, assignment> clause(const Letrec<term>& t, const assignment& /*g*/) {
        return go_on_with(substitute(t.t2, t.var_to_bind, unfold(term(t), 0)));
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& /*g*/) {
        const subterm<term> letrec = term(t);
        std::vector<replacement> values;
        values.reserve(t.bindings.size());
        for (const auto& each : t.bindings) {
            values.push_back({each.var_to_bind, unfold(letrec, values.size())});
        }
        return go_on_with(substitute(t.t2, values));
    }

    static expressed_value clause(const Again<term>& t, const assignment& /*g*/) {
        return unfold(t.letrec, t.index);
    }

    static expressed_value unfold(const subterm<term>& letrec, std::size_t index) {
        const assignment owner{unfoldings::right_side(letrec, index)};
        return eval_as_call(owner.root, owner);
    }

    static tail_call<term, assignment> go_on_with(const subterm<term>& t) { return {t, {t}}; }
};

template <>
std::unique_ptr<engine> make_engine<substitution>(assignment_kind /*unused*/) {
    return std::make_unique<substitution_engine<substitution_language>>();
}

}  // namespace calc::detail
