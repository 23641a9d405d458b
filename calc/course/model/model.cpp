#include "calc/course/model/model.hpp"

#include "calc/base/core/integers.hpp"
#include "calc/course/model/model_state.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail::model {
namespace {

using term = full_term;
using part = subterm<term>;

std::int64_t nodes_in(const term& t) {
    std::int64_t count = 1;
    for_each_subterm(t, [&](const term& each) { count += nodes_in(each); });
    return count;
}

bool constants_fit(const term& t) {
    bool fit = t.as<Constant>() == nullptr || fits_62_bits(t.as<Constant>()->x);
    for_each_subterm(t, [&](const term& each) { fit = fit && constants_fit(each); });
    return fit;
}

class evaluator {
public:
    explicit evaluator(const model_rules& rules) : rules_(rules) {
        if (makes(mistake_kind::naive)) rules_.knot = letrec_semantics::naive;
    }

    model_answer run(const term& t) {
        const value v = eval(t, held_);
        const auto* n = get_if<number>(&v);
        return {shown(v, 12), n != nullptr ? std::optional(*n) : std::nullopt, !stopped_, steps_};
    }

private:
    bool makes(mistake_kind which) const { return rules_.makes == which; }

    value stop() { return stopped_ = true, error_kind::limit; }

    value eval(const term& t, assignment g) {
        const auto links = static_cast<std::int64_t>(store_.links());
        if (stopped_ || ++steps_ > rules_.max_steps || links > 4 * rules_.max_steps) return stop();
        if (depth_ >= rules_.max_depth) return stop();
        ++depth_;
        value v = deeper([&] { return match(t.form, [&](const auto& c) { return arm(c, g); }); });
        --depth_;
        return v;
    }

    // Calls `next` with the value, if it is of this kind.
    template <class kind = value>
    static value with(const value& v, const auto& next) {
        if (v.failed()) return v;
        if constexpr (std::is_same_v<kind, value>) {
            return next(v);
        } else {
            return holds_alternative<kind>(v) ? value(next(*get_if<kind>(&v))) : error_kind::type;
        }
    }

    template <class first = value, class second = first>
    value with_both(const auto& t, assignment g, const auto& next) {
        const value v1 = eval(*t.t1, g);
        const value v2 = eval(*t.t2, g);
        return with<first>(v1, [&](const first& a) {
            return with<second>(v2, [&](const second& b) { return next(a, b); });
        });
    }

    value checked(const number& n) {
        const bool fits =
            rules_.keeps_to_62_bits ? fits_62_bits(n) : number_word::length(n) <= 1'000;
        return fits ? value(n) : stop();
    }

    static bound_value just(const value& v) {
        return [v](assignment /*g*/) { return v; };
    }
    bound_value put_off(const part& t, assignment g) {
        return [this, &t, g](assignment /*later*/) { return eval(*t, g); };
    }

    value arm(const Constant& t, assignment /*g*/) { return checked(t.x); }
    value arm(const Multiplication<term>& t, assignment g) {
        return with_both<number>(t, g, [&](auto& a, auto& b) { return checked(a * b); });
    }
    value arm(const Addition<term>& t, assignment g) {
        return with_both<number>(t, g, [&](auto& a, auto& b) { return checked(a + b); });
    }

    value arm(const Variable& t, assignment g) {
        const link* found = nullptr;
        for (const link* each = g->newest; each != nullptr; each = each->rest) {
            if (each->var == t.var) found = each;
            if (found != nullptr && !makes(mistake_kind::oldest_binding)) break;
            if (++searched_ > 100 * rules_.max_steps) return stop();
        }
        if (found != nullptr) return found->get(g);
        return makes(mistake_kind::unbound_is_zero) ? value(number(0))
                                                    : error_kind::unbound_variable;
    }

    value arm(const Let<term>& t, assignment g) {
        if (makes(mistake_kind::lazy_let) || makes(mistake_kind::call_by_name))
            return eval(*t.t2, store_.extend(g, t.var_to_bind, put_off(t.t1, g)));
        if (makes(mistake_kind::recursive_let) && t.t1->as<Lambda<term>>() != nullptr)
            return letrec({g, {{t.var_to_bind, &*t.t1}}}, t.t2);
        return with(eval(*t.t1, g), [&](const value& value1) {
            if (makes(mistake_kind::capture))
                return eval_with(*t.t2, {{t.var_to_bind, term_for(value1)}});
            assignment new_g = store_.extend(g, t.var_to_bind, just(value1));
            if (makes(mistake_kind::leaking_let)) new_g = &(*g = *new_g);
            return eval(*t.t2, new_g);
        });
    }

    value arm(const Iszero<term>& t, assignment g) {
        return with<number>(eval(*t.t1, g), [](const number& n) { return n == 0; });
    }

    value arm(const If<term>& t, assignment g) {
        value test = eval(*t.t1, g);
        if (makes(mistake_kind::numbers_as_booleans) && !test.failed() &&
            !holds_alternative<bool>(test))
            test = !holds_alternative<number>(test) || *get_if<number>(&test) != 0;
        return with<bool>(test, [&](bool value1) {
            const bool first = value1 != makes(mistake_kind::swapped_branches);
            const value other =
                makes(mistake_kind::eager_if) ? eval(first ? *t.t3 : *t.t2, g) : unit();
            return other.failed() ? other : eval(first ? *t.t2 : *t.t3, g);
        });
    }

    static value arm(const Lambda<term>& t, assignment g) { return closure{&t, g}; }

    value arm(const Apply<term>& t, assignment g) {
        if (makes(mistake_kind::lazy_argument) || makes(mistake_kind::call_by_name))
            return call(eval(*t.t1, g), put_off(t.t2, g), g);
        if (makes(mistake_kind::argument_under_savedg)) {
            return with<closure>(eval(*t.t1, g), [&](const closure& f) {
                return with(eval(*t.t2, f.savedg), [&](auto& v) { return call(f, just(v), g); });
            });
        }
        const value value2 = eval(*t.t2, g);
        const value value1 = eval(*t.t1, g);
        return value2.failed() ? value2 : call(value1, just(value2), g);
    }

    value call(value function, const bound_value& argument, assignment g) {
        for (const closure* f = nullptr; (f = get_if<closure>(&function)) && !f->lambda;)
            function = eval(*f->right_side, f->savedg);
        return with<closure>(function, [&](const closure& f) {
            const auto& [arg_var, body] = *f.lambda;
            if (makes(mistake_kind::capture))
                return eval_with(*body, {{arg_var, term_for(argument(g))}});
            if (f.ignores_argument) return eval(*body, f.savedg);
            assignment outer = makes(mistake_kind::dynamic_scope)       ? g
                               : makes(mistake_kind::callers_variables) ? store_.joined(f.savedg, g)
                               : makes(mistake_kind::empty_savedg)      ? store_.empty()
                                                                        : f.savedg;
            if (!makes(mistake_kind::hidden_parameter))
                return eval(*body, store_.extend(outer, arg_var, argument));
            return eval(*body,
                        store_.joined(outer, store_.extend(store_.empty(), arg_var, argument)));
        });
    }

    value arm(const Letrec<term>& t, assignment g) {
        return letrec({g, {{t.var_to_bind, &*t.t1}}}, t.t2);
    }
    value arm(const Letrec_And<term>& t, assignment g) {
        group made{g, {}};
        for (const auto& [var_to_bind, t1] : t.bindings)
            made.members.emplace_back(var_to_bind, &*t1);
        return letrec(std::move(made), t.t2);
    }

    value letrec(group made, const part& t2) {
        if (makes(mistake_kind::capture)) return letrec_by_substitution(made, *t2);
        group& it = store_.keep(std::move(made));
        const bool needs_closure =
            rules_.knot == letrec_semantics::closure || rules_.knot == letrec_semantics::naive;
        for (const auto& [var, t1] : it.members) {
            if (rules_.knot == letrec_semantics::reevaluate) break;
            value v = eval(*t1, needs_closure ? it.g : bind(it, it.g, true));
            if (needs_closure) v = with<closure>(v, [](const closure& f) { return f; });
            if (v.failed()) return v;
            it.values.push_back(v);
        }
        return eval(*t2, bind(it, it.g, false));
    }

    // `inside` is for the right sides, and not for t2.
    assignment bind(const group& it, assignment g, bool inside) {
        for (std::size_t index = 0; index < it.members.size(); ++index) {
            g = store_.extend(
                g, it.members[index].first, [this, &it, index, inside](assignment at) {
                    value v = member(it, index, inside, at);
                    auto* f = get_if<closure>(&v);
                    if (makes(mistake_kind::name_hides_parameter) && f != nullptr &&
                        f->lambda != nullptr)
                        f->ignores_argument = f->lambda->arg_var == it.members[index].first;
                    return v;
                });
        }
        return g;
    }

    value member(const group& it, std::size_t index, bool inside, assignment at) {
        const term& right_side = *it.members[index].second;
        const letrec_semantics knot = rules_.knot;
        if (knot == letrec_semantics::reevaluate ||
            (inside && knot == letrec_semantics::substitution))
            return eval(right_side, bind(it, it.g, true));
        if (inside && knot == letrec_semantics::y_combinator)
            return closure{nullptr, bind(it, it.g, true), &right_side};
        if (index >= it.values.size()) return error_kind::uninitialized;
        const bool rebuilds =
            knot == letrec_semantics::closure || (knot == letrec_semantics::naive && !inside);
        if (!rebuilds || makes(mistake_kind::letrec_as_let)) return it.values[index];
        const closure& f = *get_if<closure>(&it.values[index]);
        assignment savedg = makes(mistake_kind::dynamic_recursion)     ? at
                            : makes(mistake_kind::forgetful_recursion) ? store_.empty()
                                                                       : f.savedg;
        return closure{f.lambda, bind(it, savedg, true)};
    }

    // Capture needs real substitution. Under it, `held_` is the only assignment that is used.
    using replacements = std::vector<binding<term>>;

    value eval_with(const term& t, const replacements& all) {
        return eval(store_.keep_term(substituted(t, all)), held_);
    }

    term substituted(term t, const replacements& all) {
        for (const auto& [var, replacement] : all) substitute(t, var, *replacement);
        return t;
    }

    void substitute(term& t, name var, const term& replacement) {
        const auto* variable = t.as<Variable>();
        const bool is_use = variable != nullptr && variable->var == var;
        copied_ += is_use ? nodes_in(replacement) : 1;
        if (copied_ > 50'000 + rules_.max_steps) return void(stop());
        if (is_use) return void(t = replacement);
        scope bound;
        for_each_subterm_in_scope(t, bound, [&](term& inner) {
            if (!bound.binds(var)) substitute(inner, var, replacement);
        });
    }

    // A box has no term, so it is held under a name that no program has. So is a pair.
    term term_for(const value& v) {
        if (const auto* f = get_if<closure>(&v)) return Lambda<term>(*f->lambda);
        if (const auto* n = get_if<number>(&v)) return Constant{*n};
        const name held = "held " + std::to_string(store_.links());
        *held_ = *store_.extend(held_, held, just(v));
        return Variable{held};
    }

    value letrec_by_substitution(const group& it, const term& t2) {
        replacements right_sides;
        for (const auto& [var, t1] : it.members) {
            if (rules_.knot != letrec_semantics::closure) {
                right_sides.push_back({var, term(*t1)});
                continue;
            }
            value f = with<closure>(eval(*t1, held_), [](const closure& c) { return c; });
            if (f.failed()) return f;
            right_sides.push_back({var, term_for(f)});
        }
        replacements again;
        for (const auto& [var, t1] : right_sides)
            again.push_back({var, term(Letrec_And<term>{right_sides, term(Variable{var})})});
        replacements values;
        for (const auto& [var, t1] : right_sides) {
            value v = eval_with(*t1, again);
            if (v.failed()) return v;
            values.push_back({var, term_for(v)});
        }
        return eval_with(t2, values);
    }

    // No mistake is known in stages 5 and 6, but a student's tests may use them.
    static value arm(const Boolean& t, assignment /*g*/) { return t.b; }
    value arm(const Comparison<term>& t, assignment g) {
        return with_both<number>(t, g, [&](auto& a, auto& b) { return holds(t.op, a <=> b); });
    }
    value arm(const Division<term>& t, assignment g) {
        return with_both<number>(t, g, [&](auto& a, auto& b) {
            return b == 0 ? error_kind::division_by_zero : checked(a / b);
        });
    }
    value arm(const Div<term>& t, assignment g) { return on_integers(t, g, quotient); }
    value arm(const Mod<term>& t, assignment g) { return on_integers(t, g, remainder); }
    value on_integers(const auto& t, assignment g, number op(const number&, const number&)) {
        return with_both<number>(t, g, [&](auto& a, auto& b) -> value {
            if (!a.is_integer() || !b.is_integer()) return error_kind::type;
            return b == 0 ? error_kind::division_by_zero : checked(op(a, b));
        });
    }
    value arm(const Tuple<term>& t, assignment g) {
        return with_both(t, g, [&](auto& a, auto& b) {
            return pair{store_.keep(a), store_.keep(b)};
        });
    }
    value arm(const Fst<term>& t, assignment g) {
        return with<pair>(eval(*t.t1, g), [](pair p) { return *p.first; });
    }
    value arm(const Snd<term>& t, assignment g) {
        return with<pair>(eval(*t.t1, g), [](pair p) { return *p.second; });
    }
    value arm(const Ref<term>& t, assignment g) {
        return with(eval(*t.t1, g), [&](const value& v) { return box{store_.keep(v)}; });
    }
    value arm(const Deref<term>& t, assignment g) {
        return with<box>(eval(*t.t1, g), [](box b) { return *b.contents; });
    }
    value arm(const Assign<term>& t, assignment g) {
        return with_both<box, value>(t, g, [](box b, auto& v) { return *b.contents = v, unit(); });
    }
    value arm(const Sequence<term>& t, assignment g) {
        return with(eval(*t.t1, g), [&](const value& /*v*/) { return eval(*t.t2, g); });
    }
    static value arm(const Skip& /*t*/, assignment /*g*/) { return unit(); }
    // A later stage's constructor counts as past the limits, so its programs are left out.
    value arm(const auto& /*t*/, assignment /*g*/) { return stop(); }

    model_rules rules_;
    store store_;
    assignment held_ = store_.empty();
    std::int64_t steps_ = 0, searched_ = 0, copied_ = 0;
    int depth_ = 0;
    bool stopped_ = false;
};

}  // namespace
}  // namespace calc::detail::model

namespace calc::detail {

std::optional<letrec_semantics> semantics_of(std::string_view strategy) {
    if (strategy == "recursive-closure" || strategy == "cyclic") return letrec_semantics::closure;
    if (strategy == "backpatch" || strategy == "compiled") return letrec_semantics::backpatch;
    if (strategy == "naive") return letrec_semantics::naive;
    if (strategy == "reevaluate") return letrec_semantics::reevaluate;
    if (strategy == "y-combinator") return letrec_semantics::y_combinator;
    if (strategy == "substitution") return letrec_semantics::substitution;
    return std::nullopt;
}

model_answer run_model(const full_term& t, const model_rules& rules) {
    return model::evaluator(rules).run(t);
}

std::optional<std::string> answer_under(const model_rules& rules, const full_term& t) {
    if (!model::constants_fit(t)) return std::nullopt;
    const model_answer run = run_model(t, rules);
    if (!run.is_within_limits) return std::nullopt;
    return run.text.starts_with("error") ? "error" : run.text;
}

}  // namespace calc::detail
