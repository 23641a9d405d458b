#include "calc/course/programs/selection.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/simple_type.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

using term = full_term;

term arithmetic_without(const feature_set& unwanted, const term& t1, const term& t2) {
    if (!unwanted.contains(feature::addition)) return Addition<term>{term(t1), term(t2)};
    if (!unwanted.contains(feature::multiplication))
        return Multiplication<term>{term(t1), term(t2)};
    return t2;
}

// Where a right side is no lambda, a strategy can bring a closed program with a type to an error.
bool meets_error_left_out(const grading& how, const term& t) {
    const std::string answer = run_model(t, {}).text;
    return (how.without.contains(feature::type_errors) && answer == "error: type") ||
           (how.without.contains(feature::unbound_variables) &&
            answer == "error: unbound-variable");
}

}  // namespace

std::optional<feature> feature_of(const full_term& t) {
    if (t.as<Addition<term>>() != nullptr) return feature::addition;
    if (t.as<Multiplication<term>>() != nullptr) return feature::multiplication;
    if (t.as<Let<term>>() != nullptr) return feature::let;
    if (t.as<Iszero<term>>() != nullptr) return feature::iszero;
    if (t.as<If<term>>() != nullptr) return feature::conditional;
    if (t.as<Lambda<term>>() != nullptr || t.as<Apply<term>>() != nullptr)
        return feature::functions;
    if (t.as<Letrec<term>>() != nullptr) return feature::letrec;
    return std::nullopt;
}

feature_set features_in(const full_term& t) {
    feature_set features;
    for (const term* node : nodes_of(t)) {
        if (const auto own = feature_of(*node)) features.insert(*own);
    }
    if (!has_simple_type(t)) features.insert(feature::type_errors);
    if (!free_variables(t).empty()) features.insert(feature::unbound_variables);
    return features;
}

bool has_any(const feature_set& features, const feature_set& sought) {
    return ranges::any_of(sought, [&](feature each) { return features.contains(each); });
}

bool is_allowed(const grading& how, const full_term& t) {
    const auto is_lacking = [&](const term* node) {
        return ranges::contains(how.lacks, constructor_name(*node));
    };
    if (!how.lacks.empty() && ranges::any_of(nodes_of(t), is_lacking)) return false;
    if (how.without.empty()) return true;
    const feature_set features = features_in(t);
    if (has_any(features, how.without)) return false;
    if (!binds_only_lambdas(t) && meets_error_left_out(how, t)) return false;
    // A type checker refuses a free variable too, so it is fair only where it is an error anyway.
    if (how.without.contains(feature::type_errors) && features.contains(feature::unbound_variables))
        return binds_only_lambdas(t) && answer_under({}, t) == "error";
    return true;
}

std::optional<std::string> expected_answer(const grading& how, const full_term& t) {
    if ((!how.exactly && !binds_only_lambdas(t)) || !is_allowed(how, t)) return std::nullopt;
    const letrec_semantics letrec = how.exactly.value_or(letrec_semantics::closure);
    auto answer = answer_under({letrec}, t);
    if (answer || !ranges::contains(how.own_programs, t)) return answer;
    return answer_under({letrec, mistake_kind::none, 100'000, 2'000}, t);
}

full_term rewritten_without(const feature_set& unwanted, const full_term& t) {
    term made = map_subterms(t, [&](const term& t1) { return rewritten_without(unwanted, t1); });
    const bool has_functions = !unwanted.contains(feature::functions);
    if (made.as<Variable>() != nullptr && !has_functions && unwanted.contains(feature::let))
        return Constant{3};
    const auto* choice = made.as<If<term>>();
    if (choice != nullptr && has_any(unwanted, {feature::iszero, feature::conditional}))
        return *choice->t2;

    const auto own = feature_of(made);
    if (!own || !unwanted.contains(*own)) return made;
    if (const auto* test = made.as<Iszero<term>>()) return *test->t1;
    if (const auto* sum = made.as<Addition<term>>())
        return arithmetic_without(unwanted, *sum->t1, *sum->t2);
    if (const auto* product = made.as<Multiplication<term>>())
        return arithmetic_without(unwanted, *product->t1, *product->t2);
    if (const auto* let = made.as<Let<term>>()) {
        if (!has_functions) return arithmetic_without(unwanted, *let->t1, *let->t2);
        return Apply<term>{term(Lambda<term>{let->var_to_bind, let->t2}), let->t1};
    }
    return made;
}

}  // namespace calc::detail
