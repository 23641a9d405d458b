// The grader's own evaluator must be as right as the engine.
#include "calc/course/model/model.hpp"

#include "calc/course/programs/suite.hpp"
#include "calc/engine/letrec/table.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "tests/catch.hpp"
#include "tests/support/our_strategies.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/skip.hpp"

namespace calc::tests {
namespace {

using namespace detail;

// The order of operands decides which error comes first, and the grader takes all errors for one.
std::string kind_of_answer(const std::string& text) {
    return text.starts_with("error") ? "error" : text.starts_with("<closure") ? "<closure>" : text;
}

TEST_CASE("the model gives each strategy's answers", "[grade]") {
    variations vary(4, 7);
    std::vector<full_term> programs = generated_programs(4, 400, vary);
    for (full_term& t : chosen_programs(4)) programs.push_back(std::move(t));
    for (const strategy& each : strategies()) {
        const auto knot = semantics_of(each.name);
        if (!knot) {
            REQUIRE(!is_our_strategy(each.name));
            report_skip("semantics_of does not know the strategy " + std::string(each.name));
            continue;
        }
        std::size_t compared = 0;
        for (const full_term& t : programs) {
            const model_answer answer = run_model(t, {*knot});
            if (!answer.is_within_limits) continue;
            INFO(each.name << ": " << print_term(t, syntax_kind::calc));
            REQUIRE(kind_of_answer(answer.text) ==
                    kind_of_answer(outcome(t, {.stage = 4, .letrec = std::string(each.name)})));
            ++compared;
        }
        CHECK(compared > 400);
    }
}

}  // namespace
}  // namespace calc::tests
