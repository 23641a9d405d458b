#include "calc/course/grade/marks/known_faults.hpp"

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "calc/course/programs/nodes.hpp"

namespace calc::detail {
namespace {

using term = full_term;

name unused_in(const term& t) {
    const std::vector<name> used = names_used(t);
    char letter = 'A';
    while (letter < 'Z' && ranges::contains(used, name(letter))) ++letter;
    return letter;
}

// Each `letrec` becomes three nested `let`s, so that a function can call itself twice. Evaluators
// differ in whether a closure saves its own name, so the inner copies may have another.
term unrolled(const term& t, bool renames) {
    term made = map_subterms(t, [&](const term& part) { return unrolled(part, renames); });
    const auto* letrec = made.as<Letrec<term>>();
    if (letrec == nullptr) return made;
    const name f = letrec->var_to_bind;
    const name inner = renames ? unused_in(made) : f;
    term function = Constant{0};
    for (int copies = 0; copies < 3; ++copies)
        function = term(Let<term>{inner, std::move(function), renamed(*letrec->t1, f, inner)});
    return Let<term>{f, std::move(function), letrec->t2};
}

// (lambda x -> b) a becomes let x = a in b.
term with_lets_for_calls(const term& t) {
    term made = map_subterms(t, [](const term& part) { return with_lets_for_calls(part); });
    const auto* call = made.as<Apply<term>>();
    const auto* lambda = call != nullptr ? call->t1->as<Lambda<term>>() : nullptr;
    return lambda != nullptr ? term(Let<term>{lambda->arg_var, call->t2, lambda->body}) : made;
}

}  // namespace

void known_faults::add(const counterexample& found) {
    if (found.fits != nullptr) mistakes_.push_back(found.fits->which);
    const auto [in, owner, features] = placing_of(found.program, found.expected);
    if (!owner) {
        has_wrong_constant_ = true;
    } else if (kinds_of_error().contains(*owner)) {
        (found.expected == "error" ? not_raised_ : avoided_).insert(*owner);
    } else if (owner >= feature::functions) {
        avoided_.insert(*owner);  // Only `letrec` is left, and it has fails_without_letrec.
    } else {
        for (const term* node : nodes_of(found.program)) {
            const auto form = feature_of(*node);
            const bool is_only_the_test = owner == feature::conditional && form == feature::iszero;
            if (form && !is_only_the_test) avoided_.insert(*form);
        }
    }
}

bool known_faults::allows(const term& t, const placing& place, const std::string& expected) {
    if (expected == "error" && has_any(place.features, not_raised_)) return false;
    if (avoided_.empty() && !has_wrong_constant_) return true;
    feature_set features = place.features;
    if (place.in.form == feature::letrec) features.erase(feature::functions);
    if (place.in.form == feature::conditional) features.erase(feature::iszero);
    const term* test = nullptr;  // Of the last `if`, which comes just before it.
    return !has_any(features, avoided_) && ranges::all_of(nodes_of(t), [&](const term* node) {
        if (const auto* choice = node->as<If<term>>()) test = &*choice->t1;
        if (const auto* iszero = node->as<Iszero<term>>();
            iszero != nullptr && avoided_.contains(feature::iszero))
            return node == test && iszero->t1->as<Constant>() != nullptr && is_right(*node);
        return !has_wrong_constant_ || node->as<Constant>() == nullptr || is_right(*node);
    });
}

bool known_faults::is_changed(const term& t, const std::string& expected) const {
    return ranges::any_of(mistakes_, [&](mistake_kind each) {
        return answer_under({how_.exactly.value_or(letrec_semantics::closure), each}, t) !=
               expected;
    });
}

bool known_faults::fails_without_letrec(const term& t) {
    feature_set unwanted = how_.without;
    if (avoided_.contains(feature::let)) unwanted.insert(feature::let);
    return ranges::any_of(std::array{false, true}, [&](bool renames) {
        const term twin = rewritten_without(unwanted, unrolled(t, renames));
        return expected_answer(how_, twin) != expected_answer(how_, t) || !is_right(twin);
    });
}

bool known_faults::fails_without_functions(const counterexample& found) {
    const term twin = with_lets_for_calls(found.program);
    return avoided_.contains(feature::let) && last_form_in(twin) < feature::functions &&
           expected_answer(how_, twin) && exam_.reply_to(twin).text() == found.actual.text();
}

bool known_faults::is_right(const term& t) {
    const auto expected = expected_answer(how_, t);
    return expected && exam_.reply_to(t).agrees_with(*expected);
}

}  // namespace calc::detail
