// What a student is told after a wrong turn.
#include "calc/base/system/io/process.hpp"
#include "calc/course/grade/catch_check.hpp"
#include "calc/course/learn/pitfalls.hpp"
#include "calc/course/learn/verdict.hpp"
#include "calc/course/programs/nodes.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

struct wrong_turns {
    temporary_folder folder;
    detail::workbook book{folder.path()};

    // The verdict on an exercise's solution, with one piece of it replaced.
    std::string verdict(int number, const std::string& old_text,
                        const std::string& new_text) const {
        const detail::exercise& which = detail::exercises()[number - 1];
        std::string text = solution_of(which);
        const std::size_t at = text.rfind(old_text);
        REQUIRE(at != std::string::npos);
        folder.write(book.file(which).string(), text.replace(at, old_text.size(), new_text));
        const detail::verdict result = judge(book, which);
        CHECK(!result.passed);
        return result.text;
    }
};

std::string check_in(const std::string& report) {
    const std::size_t at = report.rfind("    CHECK");
    REQUIRE(at != std::string::npos);
    return report.substr(at + 4, report.find('\n', at) - at - 4);
}

std::string check_for(std::string_view program, const std::string& expected, int stage = 4,
                      bool takes_assignment = true) {
    detail::grade_report report;
    report.found = {detail::terms_in(program, 4).at(0), expected, {}};
    return check_in(check_to_paste(report, stage, {.takes_assignment = takes_assignment}, "tests"));
}

TEST_CASE("a verdict says whose value is whose, and names the mistake or the trap",
          "[learn][verdicts][compiles]") {
    const wrong_turns student;
    const std::string dynamic = student.verdict(3, "value2}, savedg)", "value2}, g)");
    CHECK_THAT(dynamic, contains("yours:     Int 102\n  expected:  Int 3\n") &&
                            contains("known mistake: dynamic scope"));
    CHECK(check_in(dynamic) ==
          check_in(run_calc({"grade", student.folder.path("exercises/3-functions.hpp")}).out));

    const std::string both_sides =
        "const auto value1 = eval(t1, g);\n            "
        "const auto value2 = eval(t2, g);";
    CHECK_THAT(
        student.verdict(1, both_sides, "const auto value2 = eval(t2, g), value1 = eval(t1, g);"),
        contains("order of the two sides of `+`"));
    CHECK_THAT(student.verdict(5, "return shared([=]", "return shared([&]"),
               contains("Capture with [=]"));
    CHECK_THAT(student.verdict(5, "value : lookup(var, g)", "value : g(var)"),
               contains("Use lookup(var, g)"));
    const std::string savedg = "const assignment new_savedg = shared([=](const name& var) {";
    CHECK_THAT(
        student.verdict(
            5, savedg,
            "assignment new_savedg; new_savedg = shared([=](const name& var) -> bound_value {"
            "if (var == self_var) return Closure{'y', closure.body, new_savedg};"),
        contains("copies `new_savedg`") && !contains("g(var)"));
    CHECK_THAT(student.verdict(5, "lookup(var, closure.savedg)",
                               "recursive(self_var, closure).savedg(var)"),
               contains("The stack overflowed.") && !contains("also"));
    CHECK_THAT(student.verdict(8, "recursive_wrapper<Subtraction>", "Subtraction"),
               contains("write `recursive_wrapper<Subtraction>`") && !contains("Multiplication"));
    CHECK_THAT(student.verdict(4, "return eval(t2, new_g);",
                               "expressed_value helper(int); return helper(1);"),
               contains("link error") && contains("helper(int)"));
}

TEST_CASE("a pitfall is named only if it fits the code and the failure", "[learn][verdicts]") {
    const auto advice = [](const std::string& failure, const std::string& code) {
        const detail::exercise& which = detail::exercises()[4];
        std::string all;
        for (const auto& each : pitfalls_behind(failure, which, solution_of(which) + code))
            all += each;
        return all;
    };
    const std::string unbound = "unexpected exception with message:\n    unbound variable 'f'";
    const std::string empty = "bad_function_call";
    for (const char* early : {"assignment h; h = [=](name v) { return lookup(v, h); };",
                              "const assignment h = shared([=](name v) { return h(v); });",
                              "auto f = [=](name v) { return lookup(v, h); }; h = f;",
                              "h.savedg = [ = ](name v) { return h; };"}) {
        CHECK_THAT(advice(unbound, early), contains("copies `h`"));
        CHECK_THAT(advice(empty, early), contains("copies `h`") && !contains("g(var)"));
        CHECK(advice("yours: Int 1", early).empty());
    }
    for (const char* sound : {"", "*h = [=](name v) { return lookup(v, *h); };",
                              "auto savedg = [=](name v) { return lookup(v, c.savedg); };",
                              "// h = [=](name v) { return g(v); };", "h = [=] "}) {
        CHECK(advice(unbound, sound).empty());
        CHECK_THAT(advice(empty, sound), !contains("copies") && !contains("g(var)"));
    }
    CHECK_THAT(advice(empty, "g = [=](name v) { return g(v); };"),
               contains("copies `g`") && contains("g(var)"));
    CHECK_THAT(advice("A test crashed: Segmentation fault.", ""), contains("stack overflowed"));
    CHECK(advice("A test crashed: Aborted.", "").empty());
}

TEST_CASE("a workbook of release 2 is held to its strategy, and the check that it is given fails",
          "[learn][verdicts][compiles]") {
    const temporary_folder folder;
    const std::string archive = CALC_SOURCE_ROOT "/tests/course/learn/release-2-workbook.tar.gz";
    REQUIRE(
        detail::run_process({.words = {"tar", "-xzf", archive, "-C", folder.path()}}).succeeded());
    std::string code = folder.read("exercises/4-recursion.hpp");
    const std::string right = "rec_closure}, g)";
    folder.write("exercises/4-recursion.hpp",
                 code.replace(code.rfind(right), right.size(), "rec_closure}, savedg)"));
    const std::string first = run_calc({"learn", folder.path()}).out;
    REQUIRE_THAT(first, contains("The tests pass. The evaluator is wrong"));

    const std::string holding = check_for("iszero (-1)", "false") + check_for("-3", "-3") +
                                check_for("lambda x -> x", "<closure>") +
                                check_for("iszero (iszero 0)", "error");
    folder.write("tests/4-recursion.cpp", folder.read("tests/4-recursion.cpp") +
                                              "TEST_CASE(\"these hold\") {" + holding + "}\n" +
                                              "TEST_CASE(\"pasted\") {" + check_in(first) + "}\n");
    CHECK_THAT(run_calc({"learn", folder.path()}).out, contains("A test fails:\n\n  pasted\n"));
}

TEST_CASE("the check calls `eval` as the student's file declares it", "[learn][verdicts]") {
    CHECK(check_for("7", "7", 1) == "CHECK(eval(Constant{7}, {}) == 7);");
    CHECK(check_for("7", "7", 4, false) == "CHECK(eval(Constant{7}) == Int{7});");
}

}  // namespace
}  // namespace calc::tests
