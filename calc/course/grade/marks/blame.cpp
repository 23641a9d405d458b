#include "calc/course/grade/marks/blame.hpp"

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/selection.hpp"

namespace calc::detail {
namespace {

// Whether an error in a part was caught there, and then lost by the constructor around it.
bool has_failing_part(const full_term& t) {
    bool found = false;
    for_each_subterm(
        t, [&](const full_term& part) { found = found || answer_under({}, part) == "error"; });
    return found;
}

// `x` or `let x = 0 in y`
bool is_only_a_lookup(const full_term& t) {
    const auto* let = t.as<Let<full_term>>();
    if (let == nullptr) return t.as<Variable>() != nullptr;
    return let->t1->as<Constant>() != nullptr && is_only_a_lookup(*let->t2);
}

}  // namespace

std::optional<feature> last_form_in(const full_term& t) {
    std::optional<feature> last;
    for (const full_term* node : nodes_of(t)) last = std::max(last, feature_of(*node));
    return last;
}

std::optional<feature> feature_to_blame(const counterexample& found) {
    const full_term& t = found.program;
    const mistake_kind made = found.fits != nullptr ? found.fits->which : mistake_kind::none;
    if (made == mistake_kind::eager_if) return feature::conditional;
    if (made == mistake_kind::recursive_let) return feature::let;

    // Any fault in catching errors would have shown before `letrec` was needed.
    const std::optional<feature> form = last_form_in(t);
    if (form == feature::letrec) return form;
    const feature_set features = features_in(t);
    const bool is_open = features.contains(feature::unbound_variables);
    const bool has_type = !features.contains(feature::type_errors);
    if (found.expected == "error") {
        if (is_open) return is_only_a_lookup(t) ? feature::unbound_variables : form;
        return has_type || has_failing_part(t) ? form : feature::type_errors;
    }
    const bool is_refused = !found.actual.is<gave_value, hung>();
    if (!is_refused || made != mistake_kind::none || (has_type && !is_open)) return form;
    return is_open ? feature::unbound_variables : feature::type_errors;
}

}  // namespace calc::detail
