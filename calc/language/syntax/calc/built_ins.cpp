// `true`, `false`, `not`, `fst`, `snd` and `ref` are not keywords: a program may bind them.
#include <unordered_set>

#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// Calls visit on an empty constructor, if there is one that is written as a call of `word`.
void with_function_named(std::string_view word, auto visit) {
    using namespace boost::mp11;
    mp_for_each<mp_transform<mp_identity, term::constructors>>([&]<class form>(mp_identity<form>) {
        if constexpr (built_in_function<form>) {
            if (word == function_name<form>) visit(form());
        }
    });
}

bool is_constant(std::string_view word) { return word == "true" || word == "false"; }

bool is_function(std::string_view word) {
    bool found = word == "not";
    with_function_named(word, [&](const auto& /*form*/) { found = true; });
    return found;
}

// The built-in name that `t` stands for, or nothing.
std::string_view built_in_at(const term& t, const scope& bound) {
    const auto* variable = t.as<Variable>();
    if (variable == nullptr || !is_built_in(variable->var.text())) return {};
    return bound.binds(variable->var) ? std::string_view() : variable->var.text();
}

term call_of(std::string_view function, span written, term&& argument, span where) {
    if (function == "not") {
        return {If<term>{std::move(argument), term(Boolean{false}, written),
                         term(Boolean{true}, written)},
                where};
    }
    term call;
    with_function_named(function, [&](auto form) {
        *form.t1 = std::move(argument);
        call = {std::move(form), where};
    });
    return call;
}

term value_of(std::string_view word, span where) {
    if (is_constant(word)) return {Boolean{word == "true"}, where};
    const name x = 'x';
    return {Lambda<term>{x, call_of(word, where, term(Variable{x}, where), where)}, where};
}

// Where the annotated terms end. In `(fst : T) p`, `fst` must stay a term, to have the type T.
using annotated_ends = std::unordered_set<std::uint32_t>;

void resolve(term& t, scope& bound, const annotated_ends& annotated) {
    auto* const call = t.as<Apply<term>>();
    const std::string_view word = built_in_at(call != nullptr ? *call->t1 : t, bound);
    if (call != nullptr && is_function(word) && !annotated.contains(call->t1->where.end)) {
        deeper([&] { resolve(*call->t2, bound, annotated); });
        t = call_of(word, call->t1->where, std::move(*call->t2), t.where);
    } else if (call == nullptr && !word.empty()) {
        t = value_of(word, t.where);
    } else {
        for_each_subterm_in_scope(t, bound, [&](term& part) { resolve(part, bound, annotated); });
    }
}

}  // namespace

bool is_built_in(std::string_view word) { return is_constant(word) || is_function(word); }

std::string_view built_in_for(const term& t) {
    if (const auto* boolean = t.as<Boolean>()) return boolean->b ? "true" : "false";
    return match(t.form, []<class form>(const form&) { return function_name<form>; });
}

void resolve_built_ins(program& text, const defined_names& defined) {
    scope bound(defined);
    for (phrase& each : text.phrases) {
        annotated_ends annotated;
        for (const annotation& claim : each.annotations) annotated.insert(claim.where.end);
        resolve(each.term, bound, annotated);
        if (!each.is_definition) continue;
        for (const name var : names_defined(each.term)) bound.enter(var);
    }
}

}  // namespace calc::detail
