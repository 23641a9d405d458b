#include "calc/letrec/y_rewrite.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// No program can mention these, so they capture nothing.
struct fresh_names {
    name h = name::fresh("h#"), x = name::fresh("x#"), v = name::fresh("v#");
    name group = name::fresh("group#"), i = name::fresh("i#");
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

    // lambda v -> t v, which puts off evaluating t until it is called.
    term stand_in(term t) const { return lambda(fresh().v, apply(std::move(t), var(fresh().v))); }

    // Z (lambda f -> t1), where Z = λh. (λx. h (λv. x x v)) (λx. h (λv. x x v))
    term fixed_point(name f, term t1) const {
        const name h = fresh().h;
        const name x = fresh().x;
        const auto half = [&] { return lambda(x, apply(var(h), stand_in(apply(var(x), var(x))))); };
        return apply(lambda(h, apply(half(), half())), lambda(f, std::move(t1)));
    }
};

term rewrite(const Letrec<term>& t, span where) {
    term function = builder{t.t1->where}.fixed_point(t.var_to_bind, without_letrec(*t.t1));
    return builder{where}.let(t.var_to_bind, std::move(function), without_letrec(*t.t2));
}

// Z makes one function recursive, so a group becomes one function from an index to a member:
//
//     let group = Z (lambda group i -> let f = lambda v -> group 0 v in
//                                      let g = lambda v -> group 1 v in
//                                      if i = 0 then t1 else t2) in
//     let f = group 0 in let g = group 1 in body
term rewrite(const Letrec_And<term>& t, span where) {
    const name group = fresh().group;
    const name i = fresh().i;
    const builder make{where};
    term choice = without_letrec(*t.bindings.back().t1);
    for (std::size_t n = t.bindings.size() - 1; n-- > 0;) {
        term is_wanted(Comparison<term>{Equal, make.var(i), make.index(n)}, where);
        choice = term(
            If<term>{std::move(is_wanted), without_letrec(*t.bindings[n].t1), std::move(choice)},
            where);
    }
    term body = without_letrec(*t.t2);
    for (std::size_t n = t.bindings.size(); n-- > 0;) {
        const auto& [var_to_bind, t1] = t.bindings[n];
        const builder here{t1->where};
        const auto member = [&] { return here.apply(here.var(group), here.index(n)); };
        choice = make.let(var_to_bind, here.stand_in(member()), std::move(choice));
        body = make.let(var_to_bind, member(), std::move(body));
    }
    return make.let(group, make.fixed_point(group, make.lambda(i, std::move(choice))),
                    std::move(body));
}

term rewrite(const auto& other, span where) {
    return {map_subterms<term>(other, without_letrec), where};
}

}  // namespace

full_term without_letrec(const full_term& t) {
    return deeper(
        [&] { return match(t.form, [&](const auto& c) { return rewrite(c, t.where); }); });
}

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

}  // namespace calc::detail
