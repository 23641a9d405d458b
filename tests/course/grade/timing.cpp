// Slow evaluators, hangs, and the end of the time that a submission has.
#include "calc/course/grade/examination.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/course/student/examinee.hpp"
#include "tests/catch.hpp"
#include "tests/course/grade/replies.hpp"

namespace calc::tests {
namespace {

using namespace detail;

examinee replying(const std::function<std::string(const full_term&, std::string)>& changed) {
    return [changed](std::span<const full_term* const> programs, seconds /*left*/) {
        std::vector<reply> replies;
        for (const full_term* t : programs) {
            const std::string answer = changed(*t, answer_under({}, *t).value_or("error"));
            replies.push_back(reply_saying(answer));
            if (answer == "hang") break;
        }
        return replies;
    };
}

TEST_CASE("a wrong answer is reported rather than the hangs that came before it", "[grade]") {
    const examinee both = replying([](const full_term& t, const std::string& right) {
        if (right == "error") return std::string("hang");
        return t.as<detail::If<full_term>>() != nullptr ? "77" : right;
    });
    const grade_report report = grade(both, {2});
    REQUIRE(report.found);
    CHECK(report.found->actual.text() == "77");
    CHECK(size_of(report.found->program) == 5);
}

TEST_CASE("an evaluator that had no time to answer is not passed", "[grade]") {
    const examinee right = replying([](const full_term&, std::string answer) { return answer; });
    const grade_report report = grade(right, {.timeout = seconds(0)});
    CHECK(report.ran_out_of_time);
    CHECK(!report.found);
    CHECK(report.behaves_like.empty());
}

TEST_CASE("a pause on one program is no hang, and a child's endless work is one", "[grade]") {
    const auto [action, answer] = GENERATE(table<std::string, std::string>(
        {{"sleep 1.5", "7"}, {"sh -c 'while :; do :; done'", "hang"}}));
    const std::string script =
        "while read -r t; do [ \"$t\" = 'Constant 7' ] && " + action + "; echo 7; done";
    examination exam(examinee_for(evaluator_run_by({"sh", "-c", script})), seconds(600));
    const full_term seven = detail::Constant{7};
    const bool is_wrong =
        exam.first_wrong({&seven, 1}, [](const full_term&) { return "7"; }).has_value();
    CHECK(is_wrong == (answer == "hang"));
    CHECK(exam.reply_to(seven).text() == answer);
}

TEST_CASE("a program that the timeout cuts short is not called a hang", "[grade]") {
    const std::string script = "read -r t; [ \"$t\" = 'Constant 1' ] || sleep 100; echo 1";
    const grade_report report = grade(examinee_for(evaluator_run_by({"sh", "-c", script})),
                                      {.stage = 1, .timeout = seconds(1)});
    CHECK(report.ran_out_of_time);
    CHECK(!report.found);
}

}  // namespace
}  // namespace calc::tests
