// What is said when a term has no type.
#include <fmt/format.h>

#include <range/v3/algorithm/sort.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/lacking.hpp"
#include "calc/language/types/inference.hpp"
#include "calc/language/types/type_printer.hpp"
#include "calc/language/types/unify.hpp"

namespace calc::detail {

void inference::require(goal g, type* actual) {
    const auto* variable = g.whole.as<Variable>();
    const bool is_pattern = variable != nullptr && is_made_up(variable->var);
    require(g.whole.where, actual, g.wanted,
            is_pattern || is_part_of_pattern(g.whole) ? "the value for this pattern" : "this");
}

void inference::require(span where, type* actual, type* wanted, std::string_view subject) {
    const std::optional<clash> problem = unify(actual, wanted, store_);
    if (!problem) return;
    type_printer printer({actual, wanted}, type_printer::message, store_);
    const std::string has = printer.print(actual);
    const std::string needs = printer.print(wanted);
    const std::string first = printer.print(problem->first);
    const std::string second = printer.print(problem->second);
    std::string message = fmt::format("{} has type `{}`, but `{}` is wanted", subject, has, needs);
    std::string hint;
    if (problem->first->is_variable()) {
        message += fmt::format(", so `{}` would be an infinite type", first);
        hint = fmt::format(
            "`{}` would have to equal `{}`, which contains it; `calc run` checks no types, so the "
            "program may still run",
            first, second);
    } else if (problem->first != resolved(actual)) {
        hint = fmt::format("they differ where one has `{}` and the other `{}`", first, second);
    } else if (problem->first->kind == type_kind::function) {
        hint = "it is a function; is an argument missing?";
    } else if (problem->second->kind == type_kind::function) {
        hint = "it is not a function, so it cannot be given an argument";
    }
    throw fault(error_kind::type, std::move(message), where, std::move(hint));
}

void inference::unbound(name var, span where) const {
    if (defined_.contains(var)) {
        throw fault(error_kind::type,
                    "the definition of " + backquoted(var.text()) + " has no type", where,
                    "give that definition to `:type` to see why");
    }
    std::vector<std::string_view> in_scope;
    for (const auto& [each, bindings] : locals_) {
        if (!bindings.empty() && !is_made_up(each)) in_scope.push_back(each.text());
    }
    for (const auto& [each, has] : defined_) {
        if (!is_made_up(each)) in_scope.push_back(each.text());
    }
    ranges::sort(in_scope);  // So that a tie is broken in the same way on every run.
    fault problem(error_kind::unbound_variable, "unbound variable " + backquoted(var.text()), where,
                  suggestion(var.text(), in_scope));
    if (const auto refusal = lacking_word(var.text(), where)) {
        problem.message = refusal->message;
        problem.hint = refusal->hint;
    }
    throw fault(problem);
}

}  // namespace calc::detail
