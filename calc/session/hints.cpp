#include "calc/session/hints.hpp"

#include <fmt/format.h>

#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/lacking.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

bool is_right_side(const full_term& part, const full_term& definition) {
    return &part != &body_of(definition);
}

std::string for_letrec_name(const std::string& var, bool inside_lambda, const setup& chosen) {
    if (inside_lambda && !chosen.letrec->is_sound) {
        return fmt::format(
            "this is the flaw in `naive`: {0} is bound to a closure that sees the original "
            "closure, but the original does not see {0}, so the third nested call is lost",
            var);
    }
    return fmt::format("under {} the right side of a letrec is evaluated without {}",
                       chosen.letrec->name, var);
}

// The unbound variable itself, and the functions of the calls that it is an argument of. Another
// language's keyword reads as such a call, whose arguments are found to be unbound first.
std::vector<const full_term*> heads_around(const ancestry& path) {
    std::vector<const full_term*> heads;
    for (std::size_t index = 0; index < path.size() && heads.size() < 20; ++index) {
        const full_term* head = path[index];
        const auto* call = head->as<Apply<full_term>>();
        if (index > 0 && (call == nullptr || &*call->t1 == path[index - 1])) continue;
        for (; call != nullptr; call = head->as<Apply<full_term>>()) head = &*call->t1;
        if (head->as<Variable>() != nullptr) heads.insert(heads.begin(), head);
    }
    return heads;
}

bool is_bound(name var, const ancestry& path, const history& so_far) {
    return so_far.is_defined.contains(var) || ranges::any_of(path, [&](const full_term* around) {
               return ranges::contains(names_bound(*around), var);
           });
}

std::string for_foreign_word(std::string_view word) {
    if (is_constructor(word))
        return "constructors are read only in a program that is made of them alone";
    if (word == "mod" || word == "div")
        return "this operator goes between its operands, in a program that never binds its name";
    if (word == "change") return "write `change x to 1 then rest`, and bind neither of its words";
    if (word == "begin" || word == "end")
        return "`begin` and `end` are brackets, unless one is bound";
    if (word != "define" && word != "def" && word != "cond") return {};
    return backquoted(word) +
           " was read as a call; names are bound by `let`, `letrec` and `lambda`";
}

// Whether the variable is in the left side of `x = 5` or `f x = x + 1`, as a phrase or a statement.
bool looks_like_definition(const ancestry& path) {
    std::size_t index = 1;
    while (index < path.size() && path[index]->as<Apply<full_term>>() != nullptr) ++index;
    const auto* test = index < path.size() ? path[index]->as<Comparison<full_term>>() : nullptr;
    return test != nullptr && test->op == Equal && &*test->t1 == path[index - 1] &&
           (index + 1 == path.size() || path[index + 1]->as<Sequence<full_term>>() != nullptr);
}

std::string for_unbound(name var, const ancestry& path, const history& so_far,
                        const setup& chosen) {
    const std::string quoted = backquoted(var.text());
    std::vector<std::string_view> in_scope;
    std::string self_reference;
    bool inside_lambda = false;
    bool in_own_right_side = false;
    for (std::size_t index = 1; index < path.size(); ++index) {
        const full_term& around = *path[index];
        inside_lambda = inside_lambda || around.as<Lambda<full_term>>() != nullptr;
        const bool in_right_side = is_right_side(*path[index - 1], around);
        for (const name bound : names_bound(around)) {
            if (binds_in(around, *path[index - 1])) in_scope.push_back(bound.text());
            if (!in_right_side || bound != var) continue;
            if (is_letrec(around)) return for_letrec_name(quoted, inside_lambda, chosen);
            in_own_right_side = true;
            if (!inside_lambda) continue;
            self_reference =
                chosen.syntax == syntax_kind::flang
                    ? fmt::format(
                          "a `with` does not see its own name; use rec to let {} call itself",
                          quoted)
                    : fmt::format(
                          "a `let` does not see its own name; use letrec to let {} call itself",
                          quoted);
        }
    }
    if (!self_reference.empty())
        return self_reference + (chosen.has_letrec() ? "" : " (stage 4 adds it)");
    if (so_far.is_defined.contains(var))
        return quoted + " is defined only after the function that uses it";
    constexpr std::size_t most_recalled = 300;
    const std::span<const name> defined = so_far.defined;
    for (const name each : defined.last(std::min(defined.size(), most_recalled)))
        in_scope.push_back(each.text());
    if (chosen.syntax == syntax_kind::calc && looks_like_definition(path))
        return "`=` compares; a definition starts with `let`, as in `let x = 5`";
    if (in_own_right_side && chosen.syntax == syntax_kind::calc)
        return "a `let` does not see its own name; is `in` or `;;` missing?";
    if (chosen.syntax == syntax_kind::calc && var.text().size() > 2) {
        in_scope.insert(in_scope.end(),
                        {"true", "false", "not", "fst", "snd", "ref", "iszero", "apply"});
    } else if (chosen.syntax == syntax_kind::flang) {
        in_scope.insert(in_scope.end(), {"True", "False", "with", "call", "zero?"});
    }
    return suggestion(var.text(), in_scope);
}

// Whether the term is `f -1`, or the like, where `f (-1)` may have been meant.
bool subtracts_constant(const full_term& t) {
    const auto* sum = t.as<Addition<full_term>>();
    const auto* constant = sum != nullptr ? sum->t2->as<Constant>() : nullptr;
    return constant != nullptr && constant->x < 0;
}

std::string for_wrong_type(const fault& problem, const ancestry& path, const setup& chosen) {
    if (path.size() < 2) return {};
    if (problem.message.ends_with("this is a function") && chosen.syntax == syntax_kind::calc &&
        subtracts_constant(*path[1]) && path[0] != &body_of(*path[1])) {
        return "a negative argument needs brackets, as in `f (-1)`";
    }
    if (const auto* variable = path[0]->as<Variable>();
        variable != nullptr && path[1]->as<Assign<full_term>>() != nullptr &&
        path[0] != &body_of(*path[1])) {
        return fmt::format(
            "`:=` changes a box, as after `let {0} = ref 0`; a plain variable is changed by "
            "`change {0} to 2 then …`",
            printable(shorten(variable->var.text(), 20)));
    }
    if (problem.message.ends_with("this is a box"))
        return "`!` gives what is in a box, and `:=` changes it";
    if (problem.message.ends_with("this is a boolean") &&
        path[1]->as<Deref<full_term>>() != nullptr)
        return "`!` opens a box; a boolean is negated with `not`";
    if (problem.message.starts_with("expected a number") &&
        path[1]->as<Comparison<full_term>>() != nullptr)
        return "only numbers can be compared";
    if (!problem.message.starts_with("expected a function")) return {};
    if (is_letrec(*path[1]) && is_right_side(*path[0], *path[1])) {
        return fmt::format(
            "under {} the right side of a letrec must give a function; backpatch takes any value",
            chosen.letrec->name);
    }
    if (path[0]->as<Apply<full_term>>() != nullptr) return "is there one argument too many?";
    return {};
}

// For a name that is used in its own right side, and not inside a function.
std::string for_endless_lookup(name var, const ancestry& path, const setup& chosen) {
    for (std::size_t index = 1; index < path.size(); ++index) {
        const full_term& around = *path[index];
        if (around.as<Lambda<full_term>>() != nullptr) break;
        if (!binds_in(around, *path[index - 1]) || !ranges::contains(names_bound(around), var))
            continue;
        if (!is_right_side(*path[index - 1], around)) break;
        return fmt::format(
            "under {0} each use of {1} evaluates its right side again, and that uses {1}",
            chosen.letrec->name, backquoted(var.text()));
    }
    return {};
}

}  // namespace

fault with_hint(fault problem, const history& so_far, const setup& chosen) {
    const bool too_deep =
        problem.kind == error_kind::limit && problem.message.starts_with("recursion");
    const bool is_unbound = problem.kind == error_kind::unbound_variable;
    if (!is_unbound && problem.kind != error_kind::type && !too_deep) return problem;
    const ancestry path = so_far.path_to(problem.where);
    if (path.empty()) return problem;

    std::string hint;
    if (is_unbound && chosen.syntax == syntax_kind::calc) {
        for (const full_term* head : heads_around(path)) {
            const name word = head->as<Variable>()->var;
            std::optional<fault> refusal = lacking_word(word.text(), head->where);
            const std::string advice = for_foreign_word(word.text());
            if ((!refusal && advice.empty()) || is_bound(word, path, so_far)) continue;
            if (refusal) return {problem.kind, refusal->message, refusal->where, refusal->hint};
            hint = advice;
        }
    }
    if (const name* var = name_used(*path.front()); problem.kind == error_kind::type) {
        hint = for_wrong_type(problem, path, chosen);
    } else if (var != nullptr && hint.empty()) {
        hint = too_deep ? for_endless_lookup(*var, path, chosen)
                        : for_unbound(*var, path, so_far, chosen);
    }
    if (!hint.empty()) problem.hint = std::move(hint);
    return problem;
}

std::string hint_for_value(object value, const full_term& t, const history& so_far) {
    const full_term* last = &t;
    while (last->as<Let<full_term>>() != nullptr || is_letrec(*last)) last = &body_of(*last);
    const auto* call = last->as<Apply<full_term>>();
    const description it = value.describe();
    if (call == nullptr || it.kind != shape::closure) return {};
    const ancestry path = so_far.path_to(it.code.where);
    const auto* lambda = path.size() > 2 ? path[1]->as<Lambda<full_term>>() : nullptr;
    if (lambda == nullptr || path[2]->as<Lambda<full_term>>() == nullptr) return {};
    return "this function is still waiting for " + backquoted(lambda->arg_var.text()) +
           (call->t2->as<Tuple<full_term>>() != nullptr
                ? "; `f(a, b)` passes one pair, and `f a b` passes two arguments"
                : "");
}

}  // namespace calc::detail
