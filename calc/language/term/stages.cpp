#include "calc/language/term/stages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calc/language/term/fields.hpp"

namespace calc::detail {
namespace {

struct later_forms {
    const full_term* first = nullptr;
    int stage_needed = 0;
};

void find_later_forms(const full_term& t, const stage_entry& stage, later_forms& found) {
    if (t.form.index() > stage.last_constructor) {
        if (found.first == nullptr) found.first = &t;
        found.stage_needed = std::max(found.stage_needed, stage_that_adds(t.form.index()).number);
    }
    for_each_subterm(t, [&](const full_term& part) { find_later_forms(part, stage, found); });
}

// Early on, `=` is most often meant as a test for zero or as a definition.
std::string_view advice_on(const full_term& form, const full_term& whole) {
    const auto* comparison = form.as<Comparison<full_term>>();
    if (comparison == nullptr || comparison->op != Equal) return {};
    return &form == &whole && comparison->t1->as<Constant>() == nullptr
               ? "; a definition starts with `let`, and `iszero` tests for 0"
               : "; until then, `iszero n` (in FLANG, `zero?`) tests whether n is 0";
}

}  // namespace

void check_stage(const full_term& t, const stage_entry& stage) {
    if (&stage == &stages().back()) return;
    later_forms found;
    find_later_forms(t, stage, found);
    if (found.first == nullptr) return;
    const stage_entry& later = stage_that_adds(found.first->form.index());
    throw fault(error_kind::stage,
                fmt::format("stage {} ({}) has no {}; stage {} ({}) adds it", stage.number,
                            stage.name, constructor_name(*found.first), later.number, later.name),
                found.first->where,
                fmt::format("this needs --stage {}{}{}", found.stage_needed,
                            found.stage_needed < stages().back().number ? " or later" : "",
                            advice_on(*found.first, t)));
}

}  // namespace calc::detail
