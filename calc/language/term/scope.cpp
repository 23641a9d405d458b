#include "calc/language/term/scope.hpp"

namespace calc::detail {

void for_each_binder(const full_term& t, function_ref<name> visit) {
    const auto visit_field = overloaded{[&](const name& var) { visit(var); },
                                        [&](const std::vector<binding<full_term>>& bindings) {
                                            for (const auto& each : bindings)
                                                visit(each.var_to_bind);
                                        },
                                        [](const auto& /*other*/) {}};
    match(
        t.form, [](const Variable& /*use*/) {},
        [&](const auto& c) { for_each_field(c, visit_field); });
}

const cell_name* cell_named(const full_term& t) {
    const cell_name* found = nullptr;
    const overloaded take{[&](const cell_name& var) { found = &var; },
                          [](const auto& /*other*/) {}};
    match(t.form, [&](const auto& c) { for_each_field(c, take); });
    return found;
}

std::vector<name> free_variables(const full_term& t) {
    std::vector<name> found;
    scope bound;
    const auto visit = [&](const auto& self, const full_term& part) -> void {
        if (const name* var = name_used(part); var != nullptr && !bound.binds(*var))
            found.push_back(*var);
        for_each_subterm_in_scope(part, bound, [&](const full_term& each) { self(self, each); });
    };
    visit(visit, t);
    return found;
}

}  // namespace calc::detail
