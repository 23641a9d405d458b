#include "calc/course/grade/grader.hpp"

#include <map>

#include "calc/course/programs/nodes.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "tests/catch.hpp"
#include "tests/course/grade/replies.hpp"

namespace calc::tests {
namespace {

using namespace detail;

examinee answering(const std::function<std::string(const full_term&)>& answer) {
    return [answer](std::span<const full_term* const> programs, seconds /*left*/) {
        std::vector<reply> replies;
        for (const full_term* t : programs) {
            const std::string text = answer(*t);
            replies.push_back(reply_saying(text));
        }
        return replies;
    };
}

examinee model_with(const model_rules& rules) {
    return answering([rules](const full_term& t) { return run_model(t, rules).text; });
}

TEST_CASE("each known mistake is named, with a program near the smallest", "[grade]") {
    // The nodes of the smallest program that shows each.
    const std::map<std::string_view, std::size_t> smallest{{"oldest binding", 5},
                                                           {"leaking let", 5},
                                                           {"unbound is zero", 1},
                                                           {"lazy let", 3},
                                                           {"eager if", 5},
                                                           {"swapped branches", 5},
                                                           {"numbers as booleans", 4},
                                                           {"dynamic scope", 6},
                                                           {"caller's variables", 6},
                                                           {"empty savedg", 6},
                                                           {"argument under savedg", 6},
                                                           {"hidden parameter", 6},
                                                           {"lazy argument", 4},
                                                           {"call by name", 3},
                                                           {"capturing substitution", 8},
                                                           {"name hides parameter", 6},
                                                           {"recursive let", 6},
                                                           {"naive", 8},
                                                           {"letrec as let", 6},
                                                           {"dynamic recursion", 8},
                                                           {"forgetful recursion", 8}};
    for (const mistake& each : mistakes()) {
        CAPTURE(each.name);
        const grade_report report = grade(model_with({.makes = each.which}), {each.stage});
        REQUIRE(report.found);
        CHECK(report.found->fits == &each);
        CHECK(size_of(report.found->program) <= smallest.at(each.name) + 3);
    }
}

TEST_CASE("a sound strategy passes, unless another is asked for exactly", "[grade]") {
    const examinee reevaluating = model_with({letrec_semantics::reevaluate});
    const grade_report report = grade(reevaluating, {});
    CHECK(!report.found);
    CHECK(report.programs > 1'000);
    CHECK(report.behaves_like == std::vector<std::string_view>{"reevaluate"});

    const grade_report exact = grade(reevaluating, {.exactly = letrec_semantics::backpatch});
    REQUIRE(exact.found);
    CHECK(size_of(exact.found->program) == 3);
}

TEST_CASE("an unknown mistake is found and not named, the same for the same seed", "[grade]") {
    const examinee wrong_past_100 = answering([](const full_term& t) {
        const model_answer right = run_model(t, {});
        return has_letrec(t) && right.amount && *right.amount > 100 ? "100" : right.text;
    });
    const grade_report report = grade(wrong_past_100, {.seed = 5});
    REQUIRE(report.found);
    CHECK(report.found->expected == "101");
    CHECK(size_of(report.found->program) <= 4 + 3);  // letrec f x = 0 in 101 has four.
    CHECK(report.found->fits == nullptr);
    CHECK(grade(wrong_past_100, {.seed = 5}).programs == report.programs);
}

TEST_CASE("an evaluator that is wrong only after other programs is told so", "[grade]") {
    const examinee tiring = [](std::span<const full_term* const> programs, seconds left) {
        std::vector<reply> replies = model_with({})(programs, left);
        if (replies.size() > 2) replies[2] = gave_value{"99"};
        return replies;
    };
    const grade_report report = grade(tiring, {1});
    REQUIRE(report.found);
    CHECK(report.found->needs_earlier_programs);
}

}  // namespace
}  // namespace calc::tests
