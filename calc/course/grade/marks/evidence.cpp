#include "calc/course/grade/marks/evidence.hpp"

#include <range/v3/algorithm/any_of.hpp>
#include <set>

#include "calc/course/programs/nodes.hpp"

namespace calc::detail {
namespace {

using term = full_term;

// A point needs this many right answers, or else all that the grading could ask for.
constexpr std::size_t enough_evidence = 5;
constexpr std::size_t most_tries_for_evidence = 60;

// Whether the right answer shows that the feature works, and is not just left unused.
bool shows_its_feature(const placed_program& each) {
    const auto& [t, expected, place] = each;
    if (!place.owner || kinds_of_error().contains(*place.owner)) return expected == "error";
    if (expected == "error" || expected == "<closure>") return false;
    if (place.owner == feature::letrec)
        return answer_under({.makes = mistake_kind::letrec_as_let}, t) != expected;
    const auto is_variable = [](const term* node) { return node->as<Variable>() != nullptr; };
    const bool binds = place.owner == feature::let || place.owner == feature::functions;
    return feature_of(t) == place.owner && (!binds || ranges::any_of(nodes_of(t), is_variable));
}

// No use of `iszero` is right if it gives numbers or the opposite answer, but `if` may be.
bool follows_its_own_tests(examination& exam, const grading& how) {
    const std::vector<term> tests = terms_in("iszero 0;; iszero 1", 2);
    if (!expected_answer(how, tests[0])) return false;
    const bool is_opposite =
        exam.reply_to(tests[0]).agrees_with("false") && exam.reply_to(tests[1]).agrees_with("true");
    const std::vector<term> choices = terms_in(
        "if iszero 0 then 1 else 2;; if iszero 1 then 1 else 2;; if iszero 0 then 7 else 0;;"
        "if iszero 1 then 0 else 7;; if iszero 0 then if iszero 1 then 3 else 4 else 5",
        2);
    const model_rules seeming{.makes = is_opposite ? mistake_kind::swapped_branches
                                                   : mistake_kind::none};
    return exam.follows(choices, [&](const term& t) { return answer_under(seeming, t); });
}

}  // namespace

// The same value every time could be a guess, and so could errors where there are no values.
bool is_shown_to_work(feature which, std::span<const placed_program* const> own, examination& exam,
                      known_faults& faults, const grading& how) {
    const bool is_error = kinds_of_error().contains(which);
    const bool has_values =
        exam.reply_to(Constant{1}).agrees_with("1") && exam.reply_to(Constant{2}).agrees_with("2");
    std::size_t possible = 0;
    std::size_t tried = 0;
    std::multiset<std::string> right;
    for (const placed_program* each : own) {
        if (!shows_its_feature(*each)) continue;
        const auto& [t, expected, place] = *each;
        ++possible;
        if (!has_values || !faults.allows(t, place, expected) || ++tried > most_tries_for_evidence)
            continue;
        if (exam.reply_to(t).agrees_with(expected)) right.insert(expected);
        const bool varies = is_error || right.count(expected) < right.size();
        if (right.size() >= (is_error ? 1 : enough_evidence) && varies) return true;
    }
    if (which == feature::conditional && follows_its_own_tests(exam, how)) return true;
    return right.size() == possible && faults.avoided().empty();
}

}  // namespace calc::detail
