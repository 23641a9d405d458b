#include "calc/session/typing.hpp"

#include <fmt/format.h>

#include <range/v3/algorithm/any_of.hpp>

#include "calc/language/term/definitions.hpp"
#include "calc/session/hints.hpp"

namespace calc::detail {
namespace {

// What a run would know on reaching `where`. A function may be called after later definitions.
history history_at(span where, std::span<const phrase* const> all) {
    history so_far;
    for (const phrase* each : all) so_far.terms.emplace(each->term.where.begin, &each->term);
    const bool is_in_function = ranges::any_of(so_far.path_to(where), [](const full_term* around) {
        return around->as<Lambda<full_term>>() != nullptr;
    });
    for (const phrase* each : all) {
        const bool is_earlier = each->where.end <= where.begin;
        const bool is_later = each->where.begin > where.begin;
        if (!each->is_definition || !(is_earlier || (is_later && is_in_function))) continue;
        for (const name var : names_defined(each->term)) {
            if (so_far.is_defined.insert(var).second && is_earlier) so_far.defined.push_back(var);
        }
    }
    return so_far;
}

// Whether the value of `part` becomes the value of the term around it.
bool gives_value_of(const full_term& around, const full_term* part) {
    if (const auto* choice = around.as<If<full_term>>()) return part != &*choice->t1;
    return part == &body_of(around) &&
           (around.as<Let<full_term>>() != nullptr || is_letrec(around) ||
            around.as<Sequence<full_term>>() != nullptr);
}

// Inference blames the smallest term, and a run blames the whole operand that the term is in.
std::string hint_for_kind(const wrong_kind& problem, const history& so_far, const setup& chosen) {
    const ancestry path = so_far.path_to(problem.where);
    std::size_t operand = 0;
    while (operand + 1 < path.size() && gives_value_of(*path[operand + 1], path[operand]))
        ++operand;
    if (operand + 1 >= path.size()) return problem.hint;
    const auto* call = path[operand + 1]->as<Apply<full_term>>();
    const bool is_called = call != nullptr && &*call->t1 == path[operand];
    if (problem.wanted == "a function" && !is_called) return problem.hint;
    if (call != nullptr && !is_called && path[0]->as<Tuple<full_term>>() != nullptr)
        return "`f(a, b)` passes one pair, and `f a b` passes two arguments";
    const fault in_a_run(error_kind::type,
                         fmt::format("expected {}, but this is {}", problem.wanted, problem.has),
                         path[operand]->where, problem.hint);
    return with_hint(in_a_run, so_far, chosen).hint;
}

}  // namespace

void infer_with_hints(const program& whole, const setup& chosen, const type_receiver& receive,
                      std::span<const phrase* const> earlier) {
    std::vector<const phrase*> all(earlier.begin(), earlier.end());
    for (const phrase& each : whole.phrases) {
        check_stage(each.term, *chosen.stage);
        all.push_back(&each);
    }
    try {
        infer_program(whole, receive, earlier);
    } catch (wrong_kind& problem) {
        problem.hint = on_new_stack(
            [&] { return hint_for_kind(problem, history_at(problem.where, all), chosen); });
        throw;
    } catch (const fault& problem) {
        if (problem.kind != error_kind::unbound_variable) throw;
        throw on_new_stack(
            [&] { return with_hint(problem, history_at(problem.where, all), chosen); });
    }
}

}  // namespace calc::detail
