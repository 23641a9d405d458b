#include "calc/course/programs/sections.hpp"

#include "calc/course/programs/nodes.hpp"

namespace calc::detail {
namespace {

// Whether the error comes from a part, so that the constructor around it has only to pass it on.
bool has_failing_part(const full_term& t) {
    bool found = false;
    for_each_subterm(
        t, [&](const full_term& part) { found = found || answer_under({}, part) == "error"; });
    return found;
}

// `x`, `let x = 0 in y` or `lambda x -> y`
bool is_only_a_variable(const full_term& t) {
    if (const auto* lambda = t.as<Lambda<full_term>>())
        return lambda->body->as<Variable>() != nullptr;
    const auto* let = t.as<Let<full_term>>();
    if (let == nullptr) return t.as<Variable>() != nullptr;
    return let->t1->as<Constant>() != nullptr && !last_form_in(*let->t2);
}

// `1 + iszero 0`, or `if iszero 0 then 1 else iszero 0`, which only a type checker refuses.
bool is_only_a_type_error(const full_term& t, const std::string& expected) {
    if (expected == "error") return last_form_in(t) != feature::letrec && !has_failing_part(t);
    return last_form_in(t) == feature::conditional &&
           answer_under({.makes = mistake_kind::eager_if}, t) == expected;
}

}  // namespace

std::optional<feature> last_form_in(const full_term& t) {
    std::optional<feature> last;
    for (const full_term* node : nodes_of(t)) last = std::max(last, feature_of(*node));
    return last;
}

placing placing_of(const full_term& t, const std::string& expected) {
    const std::optional<feature> form = last_form_in(t);
    const feature_set features = features_in(t);
    const bool is_open = features.contains(feature::unbound_variables);
    if (!has_any(features, kinds_of_error()))
        return {{form, section::without_errors}, form, features};
    if (is_open && is_only_a_variable(t))
        return {{form, section::errors_alone}, feature::unbound_variables, features};
    if (!is_open && is_only_a_type_error(t, expected))
        return {{form, section::errors_alone}, feature::type_errors, features};
    // If `if` leaves a type error alone in the branch not taken, it does not run that branch.
    if (is_open && form == feature::conditional && expected != "error")
        return {{form, section::unused_variables}, feature::unbound_variables, features};
    return {{form, section::errors_within}, form, features};
}

}  // namespace calc::detail
