// y-combinator: letrec f = t1 in t2  becomes  let f = Z (lambda f -> t1) in t2  before it runs.
//
// The evaluator never meets a Letrec, and its data have no recursion in them. Inside t1, f is only
// a stand-in, lambda v -> x x v, which builds the function again when it is called.
// Cost: t1 and its effects at each recursive call, and several closures and bindings besides.
#include "calc/engine/letrec/y_combinator.hpp"

#include <set>
#include <span>
#include <unordered_map>

namespace calc::detail {
namespace {

using term = full_term;

// No program can mention these, so they capture nothing.
struct fresh_names {
    name h = name::fresh("h#"), x = name::fresh("x#"), v = name::fresh("v#");
    name group = name::fresh("group#"), i = name::fresh("i#");

    bool has(name var) const {
        return var == h || var == x || var == v || var == group || var == i;
    }
};

const fresh_names& fresh() {
    static const fresh_names names;
    return names;
}

// Builds terms that are all blamed on one place in the source.
struct builder {
    span at;

    term var(name x) const { return {Variable{x}, at}; }
    term index(std::size_t n) const { return {Constant{n}, at}; }
    term lambda(name x, term body) const { return {Lambda<term>{x, std::move(body)}, at}; }
    term apply(term t1, term t2) const { return {Apply<term>{std::move(t1), std::move(t2)}, at}; }
    term let(name x, term t1, term t2) const {
        return {Let<term>{x, std::move(t1), std::move(t2)}, at};
    }

    // A stand-in for the function t is lambda v -> t v, which puts off evaluating t until it is
    // called.
    term stand_in(term t) const { return lambda(fresh().v, apply(std::move(t), var(fresh().v))); }

    // The term that `i` picks, by halving. The first is for the index `first`.
    term choice(std::span<term> terms, std::size_t first) const {
        if (terms.size() == 1) return std::move(terms[0]);
        const std::size_t half = terms.size() / 2;
        term is_early(Comparison<term>{Less, var(fresh().i), index(first + half)}, at);
        return {If<term>{std::move(is_early), choice(terms.first(half), first),
                         choice(terms.subspan(half), first + half)},
                at};
    }

    // Z (lambda f -> t1), where Z = λh. (λx. h (λv. x x v)) (λx. h (λv. x x v))
    term fixed_point(name f, term t1) const {
        const name h = fresh().h;
        const name x = fresh().x;
        const auto half = [&] { return lambda(x, apply(var(h), stand_in(apply(var(x), var(x))))); };
        return apply(lambda(h, apply(half(), half())), lambda(f, std::move(t1)));
    }
};

class rewriter {
public:
    term operator()(const term& t) {
        return deeper([&] {
            if (const auto* letrec = t.as<Letrec<term>>()) return rewrite(*letrec, t.where);
            if (const auto* group = t.as<Letrec_And<term>>()) return rewrite(*group, t.where);
            if (const auto* variable = t.as<Variable>()) return rewrite(*variable, t.where);
            return map_subterms(t, [&](const term& part) { return (*this)(part); });
        });
    }

private:
    term rewrite(const Letrec<term>& t, span where) {
        term function = builder{t.t1->where}.fixed_point(t.var_to_bind, (*this)(*t.t1));
        return builder{where}.let(t.var_to_bind, std::move(function), (*this)(*t.t2));
    }

    // Z makes one function recursive, so a group becomes one function from an index to a member.
    // Each right side has stand-ins for the members that it mentions:
    //
    //     let group = Z (lambda group i -> if i < 1 then let g = lambda v -> group 1 v in t1
    //                                               else let f = lambda v -> group 0 v in t2) in
    //     let f = group 0 in let g = group 1 in body
    term rewrite(const Letrec_And<term>& t, span where) {
        const std::size_t size = t.bindings.size();
        const builder make{where};
        const auto member = [&](std::size_t n) {
            const builder here{t.bindings[n].t1->where};
            return here.apply(here.var(fresh().group), here.index(n));
        };
        std::set<std::size_t> mentioned;
        for (std::size_t n = 0; n < size; ++n)
            members_[t.bindings[n].var_to_bind].emplace_back(&mentioned, n);
        std::vector<term> right_sides;
        for (const auto& each : t.bindings) {
            term t1 = (*this)(*each.t1);
            for (const std::size_t n : std::exchange(mentioned, {})) {
                const auto& [var, its_t1] = t.bindings[n];
                t1 = make.let(var, builder{its_t1->where}.stand_in(member(n)), std::move(t1));
            }
            right_sides.push_back(std::move(t1));
        }
        term body = (*this)(*t.t2);
        for (std::size_t n = size; n-- > 0;) {
            members_[t.bindings[n].var_to_bind].pop_back();
            body = make.let(t.bindings[n].var_to_bind, member(n), std::move(body));
        }
        term by_index = make.lambda(fresh().i, make.choice(right_sides, 0));
        return make.let(fresh().group, make.fixed_point(fresh().group, std::move(by_index)),
                        std::move(body));
    }

    term rewrite(const Variable& t, span where) {
        if (const auto found = members_.find(t.var); found != members_.end()) {
            if (const auto& groups = found->second; !groups.empty())
                groups.back().first->insert(groups.back().second);
        }
        return {t, where};
    }

    // For each name, the groups around here that bind it: their mentions, and its index.
    std::unordered_map<name, std::vector<std::pair<std::set<std::size_t>*, std::size_t>>> members_;
};

}  // namespace

full_term without_letrec(const full_term& t) { return rewriter()(t); }

std::optional<name> function_given_to_z(const full_term& t) {
    const auto* call = t.as<Apply<term>>();
    const auto* z = call != nullptr ? call->t1->as<Lambda<term>>() : nullptr;
    if (z == nullptr || z->arg_var != fresh().h) return std::nullopt;
    return known<Lambda<term>>(call->t2->form).arg_var;
}

bool is_unfolding_of_z(const full_term& t) {
    const auto* call = t.as<Apply<term>>();
    const auto* function = call != nullptr ? call->t1->as<Variable>() : nullptr;
    return function != nullptr && function->var == fresh().h;
}

bool is_work_of_z(const full_term& t) {
    if (const auto* call = t.as<Apply<term>>()) return is_work_of_z(*call->t1);
    if (const auto* lambda = t.as<Lambda<term>>()) return fresh().has(lambda->arg_var);
    return t.as<Variable>() != nullptr && fresh().has(t.as<Variable>()->var);
}

}  // namespace calc::detail
