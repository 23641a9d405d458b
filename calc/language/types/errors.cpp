// What is said when a term has no type.
#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/language/types/inference.hpp"
#include "calc/language/types/type_printer.hpp"
#include "calc/language/types/unify.hpp"

namespace calc::detail {
namespace {

std::string_view noun_for(const type* t) {
    constexpr std::array nouns{"anything", "a number", "a boolean", "the unit value ()",
                               "a box",    "a pair",   "a function"};  // As type_kind is ordered.
    return nouns[static_cast<std::size_t>(t->kind)];
}

}  // namespace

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
    const fault mismatch(error_kind::type, std::move(message), where, std::move(hint));
    if (problem->first->is_variable() || problem->first != resolved(actual)) throw fault(mismatch);
    throw wrong_kind(mismatch, noun_for(problem->first), noun_for(problem->second));
}

void inference::unbound(name var, span where) const {
    if (defined_.contains(var)) {
        throw fault(error_kind::type,
                    "the definition of " + backquoted(var.text()) + " has no type", where,
                    "give that definition to `:type` to see why");
    }
    throw fault(error_kind::unbound_variable, "unbound variable " + backquoted(var.text()), where);
}

}  // namespace calc::detail
