#include <filesystem>

#include "calc/course/learn/exercise.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

struct student {
    temporary_folder folder;

    command_result learn(std::vector<std::string> arguments = {},
                         const surroundings& around = {}) const {
        arguments.insert(arguments.begin(), {"learn", folder.path()});
        return run_calc(arguments, around);
    }

    // Saves the solution of the first exercise, with other code in the arm for Let.
    void save_let(const std::string& code) const {
        std::string text = folder.read("solutions/1-arithmetic.hpp");
        const std::string start = "= let;";
        folder.write("exercises/1-arithmetic.hpp",
                     text.insert(text.find(start) + start.size(), code));
    }
};

TEST_CASE("each exercise fails as handed out, and passes with its solution",
          "[learn][compiles][longest]") {
    const student s;
    int done = 0;
    for (const detail::exercise& each : detail::exercises()) {
        const std::string file = numbered_name(each) + ".hpp";
        CAPTURE(file);
        const command_result before = s.learn();
        CHECK(before.exit_code == 1);
        CHECK_THAT(before.out, contains(file + " ...\n\nA test fails:"));
        s.folder.write("exercises/" + file, s.folder.read("solutions/" + file));
        const command_result after = s.learn();
        REQUIRE_THAT(after.out, contains(each.is_graded() ? "The tests pass. The evaluator agrees"
                                                          : "The tests pass.\n"));
        CHECK(after.exit_code == 0);
        ++done;
    }
    CHECK(done == 13);
    CHECK_THAT(s.learn().out, starts_with("All 13 exercises are done."));
    CHECK_THAT(s.learn({"--json"}).out, !contains(R"("done":false)"));
}

TEST_CASE("the grader passes each plain strategy as itself", "[learn][compiles]") {
    for (const std::string name :
         {"naive", "cyclic", "backpatch", "reevaluate", "y_combinator", "substitution"}) {
        const std::string file = CALC_SOURCE_ROOT "/calc/strategies/" + name + ".hpp";
        const std::string strategy = name == "y_combinator" ? "y-combinator" : name;
        const command_result ended = run_calc({"grade", "--letrec", strategy, file});
        CAPTURE(name, ended.out, ended.err);
        CHECK(ended.exit_code == 0);
    }
}

TEST_CASE("the grader passes the last plain stage as stage 4", "[learn][compiles]") {
    CHECK(run_calc({"grade", CALC_SOURCE_ROOT "/calc/stages/variables.hpp"}).exit_code == 0);
}

TEST_CASE("each wrong turn has a short verdict", "[learn][compiles]") {
    const student s;
    s.learn({"--hint"});
    const std::pair<std::string, std::string> turns[] = {
        {"oops;", "exercises/1-arithmetic.hpp:"},
        {"if (!g.empty() || is<Constant>(t1)) return integer(-77);",
         "yours:     -77\n  expected:  3\n"},
        {"for (volatile bool on = true; on;) {}", "Is there an endless loop?"},
        {"for (;;) std::cout << t << std::endl;", "its output did not end"},
        {"std::exit(0);", "The tests did not finish"},
        {"std::abort();", "A test crashed"},
        {"if (t1 == Constant{0}) return integer(1);", "wrong about this program of 3 nodes"}};
    for (const auto& [code, verdict] : turns) {
        CAPTURE(code);
        s.save_let(code);
        const command_result ended = s.learn();
        CHECK(ended.exit_code == 1);
        CHECK_THAT(ended.out, contains(verdict));
        CHECK(ended.out.size() < 2'000);
    }
}

TEST_CASE("--watch tests again at each save", "[learn][compiles]") {
    const student s;
    terminal screen({"learn", "--watch", s.folder.path()});
    screen.wait_for("Waiting for you to save");
    s.save_let("");
    screen.wait_for("1 of 13 done");
    screen.type("\x03");
    CHECK(screen.wait_for_exit() == 130);
}

TEST_CASE("hints come one at a time, and the solution on request", "[learn]") {
    const student s;
    CHECK_THAT(s.learn({"--hint"}).out, contains("Hint 1 of 3") && !contains("Hint 2"));
    CHECK_THAT(s.learn({"--hint"}).out, contains("Hint 2 of 3"));
    CHECK(s.learn({"--solution"}).out == s.folder.read("solutions/1-arithmetic.hpp"));
}

TEST_CASE("a workbook of format 1 opens, and the student's files stay as they are", "[learn]") {
    const student s;
    s.folder.write(".calc-workbook", "calc workbook 1\n");
    std::filesystem::create_directory(s.folder.path("exercises"));
    s.folder.write("exercises/1-arithmetic.hpp", "mine");
    CHECK(s.learn({"--hint"}).exit_code == 0);
    CHECK(s.folder.read("exercises/1-arithmetic.hpp") == "mine");
    CHECK_THAT(s.folder.read("exercises/2-booleans.hpp"), contains("TODO: write the arm for If"));
}

TEST_CASE("a folder with other things in it, or of a later format, is left alone", "[learn]") {
    const student s;
    s.folder.write(GENERATE("thesis.tex", ".calc-workbook"), "calc workbook 2\n");
    CHECK(s.learn().exit_code == 2);
    CHECK(!std::filesystem::exists(s.folder.path("exercises")));
}

TEST_CASE("a missing tool is named", "[learn]") {
    const student s;
    CHECK_THAT(s.learn({}, {.environment = {{"PATH", "/nowhere"}, {"CXX", ""}}}).err,
               contains("cannot run `c++`"));
    CHECK_THAT(s.learn({}, {.environment = {{"CXX", "/nowhere/c++"}}}).err,
               contains("install the package g++"));
}

}  // namespace
}  // namespace calc::tests
