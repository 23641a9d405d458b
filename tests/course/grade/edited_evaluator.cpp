#include "tests/course/grade/edited_evaluator.hpp"

#include <forward_list>
#include <functional>
#include <map>

#include "calc/course/programs/nodes.hpp"
#include "calc/language/term/definitions.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::tests::edited {
namespace {

using detail::feature;
using term = detail::full_term;
using part = detail::subterm<term>;

struct link;
using assignment = const link*;

struct value {
    enum { number, boolean, closure, recursive, empty_box } kind = number;
    std::uint64_t n = 0;
    name self{}, parameter{};
    const term* body = nullptr;
    assignment savedg = nullptr;
};

// A binding and the rest; or two assignments appended; or a function.
struct link {
    name var{};
    value* bound = nullptr;
    assignment front = nullptr, rest = nullptr;
    std::function<const value*(name)> function{};
};

struct ending {
    const char* answer;
};

class evaluator {
public:
    evaluator(style how, const std::vector<edit>& edits) : style_(how), edits_(edits) {}

    std::map<const char*, edit>* sites = nullptr;  // Each with its last variant.

    std::string answer(const term& t) try {
        const value v = eval(style_ == style::substitution ? keep(closed(t)) : t, nullptr);
        if (v.kind == value::boolean) return v.n != 0 ? "true" : "false";
        return v.kind == value::number ? std::to_string(static_cast<std::int64_t>(v.n))
                                       : "<closure>";
    } catch (const ending& end) {
        return end.answer;
    }

private:
    // ---- The rules for edits. 0 is the right choice.
    int choice(feature arm, const char* site, std::size_t wrong_choices) {
        if (sites != nullptr) (*sites)[site] = {site, static_cast<int>(wrong_choices), arm};
        for (const edit& each : edits_) {
            if (each.site == site) return each.variant;
        }
        return 0;
    }
    template <class type>
    type one_of(feature arm, const char* site, std::initializer_list<type> all) {
        return all.begin()[choice(arm, site, all.size() - 1)];
    }
    const term& subterm(feature arm, const char* site, std::initializer_list<const part*> all) {
        return **one_of(arm, site, all);
    }
    // The first; or none, or another, or the two appended in either order.
    assignment env(feature arm, const char* site, std::initializer_list<assignment> all) {
        const int chosen =
            style_ == style::substitution ? 0 : choice(arm, site, 3 * all.size() - 2);
        const assignment right = all.begin()[0];
        if (chosen < 2) return chosen == 0 ? right : nullptr;
        const assignment other = all.begin()[(chosen + 1) / 3];
        return chosen % 3 == 2   ? other
               : chosen % 3 == 0 ? appended(right, other)
                                 : appended(other, right);
    }
    // The binding goes first; or is dropped, or goes last.
    assignment bind(feature arm, const char* site, name var, value* bound, assignment g) {
        const int chosen = choice(arm, site, 2);
        return chosen == 1   ? g
               : chosen == 2 ? appended(g, keep({var, bound}))
                             : keep({var, bound, nullptr, g});
    }

    // ---- The evaluator.
    assignment appended(assignment front, assignment rest) {
        return keep({{}, nullptr, front, rest});
    }
    link* keep(link made) { return &links_.emplace_front(std::move(made)); }
    value* box(const value& v) { return &values_.emplace_front(v); }
    const term& keep(term t) { return terms_.emplace_front(std::move(t)); }
    void spend() {
        if (--fuel_ < 0) throw ending{"hang"};
    }

    const value* find(name var, assignment g, bool takes_oldest = false) {
        if (g == nullptr) return nullptr;
        spend();
        if (g->function) return g->function(var);
        const value* here = g->var == var ? g->bound : find(var, g->front, takes_oldest);
        const value* later =
            here == nullptr || takes_oldest ? find(var, g->rest, takes_oldest) : nullptr;
        return later != nullptr ? later : here;
    }

    std::uint64_t scalar(decltype(value::kind) kind, const term& t, assignment g) {
        const value v = eval(t, g);
        return v.kind == kind ? v.n : throw ending{"error"};
    }

    // As in OCaml, where some endless recursions overflow the stack, and some go on for ever.
    value eval(const term& t, assignment g) {
        spend();
        if (++depth_ > 300)
            throw ending{style_ == style::at_call || style_ == style::backpatch ? "hang" : "error"};
        const value v = detail::match(t.form, [&](const auto& c) { return this->arm(c, g); });
        --depth_;
        return v;
    }

    static value arm(const auto& /*t*/, assignment /*g*/) { throw ending{"error"}; }
    static value arm(const detail::Constant& t, assignment /*g*/) {
        return {value::number, static_cast<std::uint64_t>(std::stoll(t.x.to_string()))};
    }
    value arm(const detail::Addition<term>& t, assignment g) {
        const feature own = feature::addition;
        const auto a = scalar(value::number, subterm(own, "Addition: t1", {&t.t1, &t.t2}), g);
        const auto b = scalar(value::number, subterm(own, "Addition: t2", {&t.t2, &t.t1}),
                              env(feature::let, "Addition: g", {g}));
        return {value::number, one_of(own, "Addition: result", {a + b, a * b, a - b, a})};
    }
    value arm(const detail::Multiplication<term>& t, assignment g) {
        const feature own = feature::multiplication;
        const auto a = scalar(value::number, subterm(own, "Multiplication: t1", {&t.t1, &t.t2}),
                              env(feature::let, "Multiplication: g", {g}));
        const auto b = scalar(value::number, subterm(own, "Multiplication: t2", {&t.t2, &t.t1}), g);
        return {value::number, one_of(own, "Multiplication: result", {a * b, a + b, b})};
    }
    value arm(const detail::Iszero<term>& t, assignment g) {
        const auto n = static_cast<std::int64_t>(
            scalar(value::number, *t.t1, env(feature::iszero, "Iszero: g", {g})));
        return {
            value::boolean,
            one_of(feature::iszero, "Iszero: result", {n == 0, n != 0, n <= 0, n == 1}) ? 1U : 0U};
    }
    value arm(const detail::If<term>& t, assignment g) {
        const feature own = feature::conditional;
        const bool test = scalar(value::boolean, *t.t1, env(own, "If: g of t1", {g})) != 0;
        if (const int extra = choice(own, "If: a branch that is run in any case", 3)) {
            if (extra != 2) eval(*t.t2, g);
            if (extra != 1) eval(*t.t3, g);
        }
        if (one_of(own, "If: test", {test, !test}))
            return eval(subterm(own, "If: t2", {&t.t2, &t.t3, &t.t1}),
                        env(own, "If: g of t2", {g}));
        return eval(subterm(own, "If: t3", {&t.t3, &t.t2, &t.t1}), env(own, "If: g of t3", {g}));
    }

    value arm(const detail::Variable& t, assignment g) {
        const bool takes_oldest =
            style_ != style::substitution && choice(feature::let, "Variable: the oldest", 1) == 1;
        const value* found = find(t.var, env(feature::let, "Variable: g", {g}), takes_oldest);
        if (found == nullptr &&
            choice(feature::unbound_variables, "Variable: unbound is 0", 1) == 1)
            return {};
        if (found == nullptr || found->kind == value::empty_box) throw ending{"error"};
        if (found->kind != value::recursive || style_ != style::at_lookup) return *found;
        const feature own = feature::letrec;
        value made = *found;
        made.savedg = env(own, "Variable: savedg of the binding", {found->savedg, g});
        made.savedg = bind(own, "Variable: binding",
                           one_of(own, "Variable: name", {found->self, found->parameter}),
                           box(made), env(own, "Variable: savedg", {found->savedg, g}));
        made.kind = value::closure;
        return made;
    }

    value arm(const detail::Let<term>& t, assignment g) {
        const feature own = feature::let;
        const value value1 =
            eval(subterm(own, "Let: t1", {&t.t1, &t.t2}), env(own, "Let: g of t1", {g}));
        const term& body = subterm(own, "Let: t2", {&t.t2, &t.t1});
        if (style_ == style::substitution)
            return eval(put(own, "Let: substitute", body, t.var_to_bind, term_for(value1)), g);
        return eval(body, bind(own, "Let: binding", t.var_to_bind, box(value1),
                               env(own, "Let: g of t2", {g})));
    }

    value arm(const detail::Lambda<term>& t, assignment g) {
        return {value::closure, 0,        {},
                t.arg_var,      &*t.body, env(feature::functions, "Lambda: g", {g})};
    }

    value arm(const detail::Apply<term>& t, assignment g) {
        feature own = feature::functions;
        const value f =
            eval(subterm(own, "Apply: t1", {&t.t1, &t.t2}), env(own, "Apply: g of t1", {g}));
        const value argument = eval(subterm(own, "Apply: t2", {&t.t2, &t.t1}),
                                    env(own, "Apply: g of t2", {g, f.savedg}));
        if (f.body == nullptr) throw ending{"error"};
        if (style_ == style::substitution)
            return eval(put(own, "Apply: substitute", *f.body, f.parameter, term_for(argument)), g);
        if (f.kind == value::closure)
            return eval(*f.body, bind(own, "Apply: parameter", f.parameter, box(argument),
                                      env(own, "Apply: savedg", {f.savedg, g})));
        own = feature::letrec;
        value again = f;
        again.savedg = env(own, "Apply: savedg of the recursive binding", {f.savedg, g});
        const assignment inner = bind(own, "Apply: recursive binding", f.self, box(again),
                                      env(own, "Apply: recursive savedg", {f.savedg, g}));
        return eval(*f.body,
                    bind(own, "Apply: recursive parameter", f.parameter, box(argument), inner));
    }

    value arm(const detail::Letrec<term>& t, assignment g) {
        const feature own = feature::letrec;
        const name var = t.var_to_bind;
        const term& body = subterm(own, "Letrec: t2", {&t.t2, &t.t1});
        if (style_ == style::substitution) {
            const term again = detail::Letrec<term>{var, t.t1, term(detail::Variable{var})};
            const term& unfolded = put(own, "Letrec: substitute in t1", *t.t1, var,
                                       one_of<term>(own, "Letrec: again", {again, *t.t1}));
            return eval(put(own, "Letrec: substitute in t2", body, var, unfolded), g);
        }
        value* const place = box({value::empty_box});
        const assignment inner =
            style_ == style::backpatch ? bind(own, "Letrec: box", var, place, g) : g;
        value f = eval(*t.t1, env(own, "Letrec: g of t1", {inner, g}));
        if (f.body == nullptr) throw ending{"error"};
        const value first_try = f;
        const assignment savedg = env(own, "Letrec: savedg", {f.savedg, g});
        f.self = one_of(own, "Letrec: own name", {var, f.parameter});
        f.savedg = savedg;
        if (style_ == style::at_lookup || style_ == style::at_call) f.kind = value::recursive;
        if (style_ == style::cyclic || style_ == style::function_assignment) {
            const bool is_naive = choice(own, "Letrec: the first closure", 1) == 1;
            const assignment knot = bind(own, "Letrec: binding in savedg", f.self,
                                         is_naive ? box(first_try) : place, savedg);
            f.savedg = style_ == style::cyclic
                           ? knot
                           : keep({.function = [this, knot](name x) { return find(x, knot); }});
        }
        *place = f;
        const name outer = one_of(own, "Letrec: name in t2", {var, f.parameter});
        return eval(body, bind(own, "Letrec: binding in t2", outer, place,
                               env(own, "Letrec: g of t2", {g, f.savedg})));
    }

    // ---- Substitution. A free variable is first given a name that nothing binds, so none is
    // captured.
    static term closed(const term& t, detail::scope& bound) {
        if (const auto* variable = t.as<detail::Variable>())
            return bound.binds(variable->var) ? t : detail::Variable{'?'};
        term copy = t;
        for_each_subterm_in_scope(copy, bound, [&](term& each) { each = closed(each, bound); });
        return copy;
    }
    static term closed(const term& t) {
        detail::scope bound;
        return closed(t, bound);
    }
    static term term_for(const value& v) {
        if (v.body != nullptr) return detail::Lambda<term>{v.parameter, term(*v.body)};
        if (v.kind == value::number) return detail::Constant{static_cast<std::int64_t>(v.n)};
        return detail::Iszero<term>{term(detail::Constant{v.n != 0 ? 0 : 1})};
    }
    const term& put(feature arm, const char* site, const term& t, name var,
                    const term& replacement) {
        return choice(arm, site, 1) == 1 ? t : keep(substitute(t, var, replacement));
    }

    // A subterm may be skipped, or have its binder ignored, or the next one may be put in its
    // place.
    term substitute(const term& t, name var, const term& replacement) {
        static const std::map<std::string_view, std::pair<feature, std::vector<const char*>>> arms =
            {{"Addition",
              {feature::let, {"substitute: t1 of Addition", "substitute: t2 of Addition"}}},
             {"Multiplication",
              {feature::let,
               {"substitute: t1 of Multiplication", "substitute: t2 of Multiplication"}}},
             {"Let", {feature::let, {"substitute: t1 of Let", "substitute: t2 of Let"}}},
             {"Iszero", {feature::iszero, {"substitute: t1 of Iszero"}}},
             {"If",
              {feature::conditional,
               {"substitute: t1 of If", "substitute: t2 of If", "substitute: t3 of If"}}},
             {"Lambda", {feature::functions, {"substitute: t1 of Lambda"}}},
             {"Apply",
              {feature::functions, {"substitute: t1 of Apply", "substitute: t2 of Apply"}}},
             {"Letrec",
              {feature::letrec, {"substitute: t1 of Letrec", "substitute: t2 of Letrec"}}}};
        spend();
        if (const auto* variable = t.as<detail::Variable>()) {
            if (variable->var == var) fuel_ -= static_cast<int>(size_of(replacement));
            return variable->var == var ? replacement : t;
        }
        std::vector<const term*> parts;
        for_each_subterm(t, [&](const term& each) { parts.push_back(&each); });
        bool shadows = false;
        for_each_binder(t, [&](name bound) { shadows = bound == var; });
        std::size_t at = 0;
        return map_subterms(t, [&](const term& each) {
            const auto& [own, sites] = arms.at(constructor_name(t));
            const int chosen = choice(own, sites[at++], 3);
            const bool is_under = binds_in(t, each) != (chosen == 2);
            const term& source = chosen == 3 ? *parts[at % parts.size()] : each;
            if (chosen == 1 || (shadows && is_under)) return term(source);
            return detail::deeper([&] { return substitute(source, var, replacement); });
        });
    }

    style style_;
    const std::vector<edit>& edits_;
    std::forward_list<link> links_;
    std::forward_list<value> values_;
    std::forward_list<term> terms_;
    int fuel_ = 100'000, depth_ = 0;
};

}  // namespace
}  // namespace calc::tests::edited

namespace calc::tests {

std::vector<edit> edits_of(style how, const std::vector<detail::full_term>& programs) {
    const std::vector<edit> none;
    std::map<const char*, edit> sites;
    for (const detail::full_term& t : programs) {
        edited::evaluator run(how, none);
        run.sites = &sites;
        run.answer(t);
    }
    std::multimap<std::string_view, edit> by_name;
    for (const auto& [site, last] : sites) {
        for (int variant = 1; variant <= last.variant; ++variant)
            by_name.emplace(site, edit{site, variant, last.lost});
    }
    std::vector<edit> all;
    for (const auto& [site, each] : by_name) all.push_back(each);
    return all;
}

std::string edited_answer(style how, const std::vector<edit>& edits, const detail::full_term& t) {
    return edited::evaluator(how, edits).answer(t);
}

}  // namespace calc::tests
