// substitution: no assignments. A value is put in for its variable, so only closed terms run.
//
// f becomes the value of t1 with `letrec f = t1 in f` put in for f. Each recursive call comes upon
// that letrec, and unfolds it once more. The terms, and why nothing is captured, are in
// engine/substitution/term.hpp.
// Cost: a copy of part of the body at each call, and t1 again at each recursive one. No cycle.
#include "calc/engine/engine.hpp"
#include "calc/engine/substitution/read_back.hpp"
#include "calc/engine/substitution/substitute.hpp"
#include "calc/language/term/definitions.hpp"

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

namespace {

class substitution_engine final : public engine {
    using L = substitution_language;

public:
    // The later phrases are not here yet, so the values wait to be put into them.
    void define(const full_term& definition) override {
        const std::vector<name> names = names_defined(definition);
        full_term listing = definition;
        full_term& body = hole_of(listing);
        for (const name var : names)
            body = Tuple<full_term>{full_term(Variable{var}), std::move(body)};
        evaluate(listing);
        hidden_.clear();
        for (const name var : names) hidden_.push_back(waiting_.extract(var));
        last_names_ = names;
        const L::expressed_value* rest = &*result_;
        for (auto var = names.rbegin(); var != names.rend(); ++var) {
            const auto& pair = *known<Pair<L>>(*rest).parts;
            waiting_.insert_or_assign(*var, pair.first);
            rest = &pair.second;
        }
    }

    void withdraw() override {
        for (const name var : last_names_) waiting_.erase(var);
        for (auto& older : hidden_) waiting_.insert(std::move(older));
    }

    object evaluate(const full_term& t) override {
        result_.reset();
        const unfoldings memory;
        const L::assignment owner{load(t, waiting_)};
        return object_of(result_.emplace(evaluator<L>::eval_phrase(*owner.root, owner)));
    }

private:
    defined_values waiting_;
    std::vector<name> last_names_;
    std::vector<defined_values::node_type> hidden_;  // By those.
    std::optional<L::expressed_value> result_;
};

}  // namespace

template <>
std::unique_ptr<engine> make_engine<substitution>(assignment_kind /*unused*/) {
    return std::make_unique<substitution_engine>();
}

}  // namespace calc::detail
