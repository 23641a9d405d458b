#include "calc/course/grade/diagnosis.hpp"

#include "calc/course/grade/nodes.hpp"
#include "calc/engine/letrec/table.hpp"

namespace calc::detail {

// Where the mistake would never end, an evaluator that makes it can only fail somehow.
const mistake* mistake_that_fits(const counterexample& found, examination& exam, const grading& how,
                                 std::span<const full_term> suite, const program_filter& allows) {
    const tying knot = how.exactly.value_or(tying::closure);
    const std::string& actual = found.actual.answer;
    for (const mistake& each : mistakes()) {
        if (each.stage > how.stage) continue;
        const answer_key mistaken = [&](const full_term& t) {
            const bool is_fair =
                (how.exactly || binds_only_lambdas(t)) && allows(t) && answer_under({knot}, t);
            return is_fair ? answer_under({knot, each.which}, t) : std::nullopt;
        };
        const auto predicted = mistaken(found.program);
        const bool explains = predicted
                                  ? *predicted == actual
                                  : actual == "hang" || actual == "crash" || actual == "error";
        if (explains && !exam.first_wrong(suite, mistaken))
            return exam.ran_out_of_time() ? nullptr : &each;
    }
    return nullptr;
}

std::vector<std::string_view> strategies_that_fit(examination& exam, const grading& /*how*/,
                                                  std::span<const full_term> suite,
                                                  const program_filter& allows) {
    std::vector<std::string_view> names;
    for (const strategy& each : strategies()) {
        const auto knot = tying_of(each.name);
        const answer_key key = [&](const full_term& t) {
            return !binds_only_lambdas(t) && allows(t) ? answer_under({*knot}, t) : std::nullopt;
        };
        if (knot && !exam.first_wrong(suite, key) && !exam.ran_out_of_time())
            names.push_back(each.name);
    }
    return names;
}

}  // namespace calc::detail
