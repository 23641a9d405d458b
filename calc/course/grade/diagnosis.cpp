#include "calc/course/grade/diagnosis.hpp"

#include <map>
#include <range/v3/algorithm/any_of.hpp>

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/suite.hpp"
#include "calc/engine/letrec/table.hpp"

namespace calc::detail {
namespace {

// A value, where the strategy never ends, comes from something else, such as a placeholder.
bool ends_where_it_would_not(letrec_semantics knot, std::span<const full_term> programs,
                             examination& exam) {
    return ranges::any_of(programs, [&](const full_term& t) {
        return !answer_under({knot}, t) && exam.reply_to(t).is<gave_value>();
    });
}

}  // namespace

// Where the mistake would never end, an evaluator that makes it can only fail somehow.
const mistake* mistake_that_fits(const counterexample& found, examination& exam, const grading& how,
                                 std::span<const full_term> suite, const program_filter& allows) {
    const letrec_semantics knot = how.exactly.value_or(letrec_semantics::closure);
    for (const mistake& each : mistakes()) {
        if (each.stage > how.stage) continue;
        const answer_key mistaken = [&](const full_term& t) {
            const bool is_fair =
                (how.exactly || binds_only_lambdas(t)) && allows(t) && answer_under({knot}, t);
            return is_fair ? answer_under({knot, each.which}, t) : std::nullopt;
        };
        const auto predicted = mistaken(found.program);
        const bool explains =
            predicted ? found.actual.agrees_with(*predicted) : !found.actual.is<gave_value>();
        if (explains && exam.follows(suite, mistaken)) return &each;
    }
    return nullptr;
}

std::vector<std::string_view> strategies_that_fit(examination& exam, const grading& how,
                                                  std::span<const full_term> suite,
                                                  const program_filter& allows) {
    std::vector<full_term> chosen = chosen_programs(how.stage);
    std::erase_if(chosen, [&](const full_term& t) { return binds_only_lambdas(t) || !allows(t); });
    const auto fits = [&](letrec_semantics knot) {
        // Where each letrec binds a lambda, the sound strategies agree, and the evaluator has
        // passed.
        const bool are_sound =
            knot != letrec_semantics::naive && how.exactly != letrec_semantics::naive;
        const answer_key key = [&](const full_term& t) {
            const bool may_differ = are_sound ? !binds_only_lambdas(t) : has_letrec(t);
            return may_differ && allows(t) ? answer_under({knot}, t) : std::nullopt;
        };
        // A right side that reads its own name costs an evaluator that substitutes its whole
        // stack. Where that is an error, the chosen programs are enough to show what it does.
        const answer_key cheap = [&](const full_term& t) {
            const auto expected = key(t);
            const bool is_dear =
                expected == "error" && !answer_under({letrec_semantics::substitution}, t);
            return is_dear ? std::nullopt : expected;
        };
        exam.forgive_fatal_errors();
        return exam.follows(chosen, key) && exam.follows(suite, cheap) &&
               !ends_where_it_would_not(knot, chosen, exam) && !exam.ran_out_of_time();
    };
    std::map<letrec_semantics, bool> verdicts;
    std::vector<std::string_view> names;
    for (const strategy& each : strategies()) {
        const auto knot = semantics_of(each.name);
        if (!knot) continue;
        if (!verdicts.contains(*knot)) verdicts[*knot] = fits(*knot);
        if (verdicts[*knot]) names.push_back(each.name);
    }
    return names;
}

}  // namespace calc::detail
