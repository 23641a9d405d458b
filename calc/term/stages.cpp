#include "calc/term/stages.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "calc/term/fields.hpp"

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
                fmt::format("this needs --stage {} or later", found.stage_needed));
}

}  // namespace calc::detail
