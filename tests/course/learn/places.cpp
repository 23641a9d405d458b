// Where a workbook is, which exercise is meant, and what it is built with.
#include <filesystem>
#include <future>

#include "calc/base/system/io/process.hpp"
#include "calc/course/command/shell_quoted.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

struct course_folder : temporary_folder {
    course_folder() { learn({"--hint"}); }

    command_result learn(std::vector<std::string> arguments,
                         const surroundings& around = {}) const {
        arguments.insert(arguments.begin(), {"learn", book});
        return run_calc(arguments, around);
    }

    // What `calc learn ARGUMENTS` prints, when it is run in `folder`.
    static std::string learn_in(const std::string& folder, const std::string& arguments) {
        const std::string script = R"(cd "$1" && "$0" learn )" + arguments;
        return detail::run_process(
                   {.words = {"sh", "-c", script, CALC_COMMAND, folder}, .merges_streams = true})
            .out;
    }

    std::string book = path("CS [2026]");
};

TEST_CASE("a quoted word comes through a shell as it was", "[learn]") {
    const std::string word = GENERATE("", "a/b.hpp", "CS [2026]", "it's", "~", "$x `y` \\ \"\n*");
    const std::string script = "printf '<%s>' " + detail::shell_quoted(word);
    CHECK(detail::run_process({.words = {"sh", "-c", script}}).out == "<" + word + ">");
}

TEST_CASE("anywhere inside a workbook, that workbook is used", "[learn]") {
    const course_folder course;
    const std::string arguments = GENERATE("--hint", ". --hint", "calc-workbook --hint");
    CHECK_THAT(course.learn_in(course.book + "/calc/stages", arguments),
               starts_with("Hint 1 of") && contains("Hint 2 of"));
    CHECK(!std::filesystem::exists(course.book + "/calc/stages/calc-workbook"));
}

TEST_CASE("--exercise takes a number or a name, and is offered for one", "[learn]") {
    const course_folder course;
    const std::string word = GENERATE("4", "recursion", "4-recursion");
    CHECK(course.learn({"--exercise", word, "--solution"}).out ==
          contents_of(course.book + "/solutions/4-recursion.hpp"));
    if (word == "recursion") return;  // A good name for a workbook.
    CHECK_THAT(course.learn_in(course.path(), word), contains("calc learn --exercise " + word));
    CHECK(!std::filesystem::exists(course.path(word)));
}

TEST_CASE("an exercise that there is not is refused", "[learn]") {
    const course_folder course;
    CHECK_THAT(course.learn({"--exercise", "0"}).err, contains("a number from 1 to 13"));
    CHECK_THAT(course.learn({"--exercise", "recursoin"}).err, contains("did you mean `recursion`"));
}

TEST_CASE("runs that start a workbook at the same time all open it", "[learn]") {
    const temporary_folder folder;
    std::vector<std::future<command_result>> runs(4);
    for (auto& each : runs) {
        each = std::async(std::launch::async, [&] {
            return run_calc({"learn", folder.path("new"), "--hint"});
        });
    }
    for (auto& each : runs) CHECK(each.get().err.empty());
}

TEST_CASE("any exercise is tested, in a folder of any name", "[learn][compiles]") {
    const course_folder course;
    CHECK_THAT(course.learn({"--exercise", "2"}).out,
               contains("TODO: write the arm") &&
                   contains("calc learn '" + course.book + "' --exercise 2"));
    course.write("CS [2026]/exercises/2-booleans.hpp",
                 course.read("CS [2026]/solutions/2-booleans.hpp"));
    const command_result solved = course.learn({"--exercise", "2"});
    CHECK(solved.exit_code == 0);
    CHECK_THAT(solved.out, contains("[>#...........] 1 of 13 done"));
}

TEST_CASE("calc::read in a test is told why it does not link", "[learn][compiles]") {
    const course_folder course;
    const std::string tests = "CS [2026]/tests/1-arithmetic.cpp";
    course.write(tests, course.read(tests) + R"(TEST_CASE("read") { calc::read<term>("1"); })");
    CHECK_THAT(course.learn({}).out, contains("calc parse --to cpp"));
}

TEST_CASE("missing packages and wrong options are not blamed on the exercise", "[learn]") {
    const course_folder course;
    course.write("concepts", "");
    // The system's compiler is used, since one from conda finds its headers even with -nostdinc.
    const auto with = [&](const std::string& options) {
        const command_result ended = course.learn(
            {}, {.environment = {
                     {"CXX", "/usr/bin/c++"}, {"CXXFLAGS", options}, {"CMAKE_PREFIX_PATH", ""}}});
        CHECK(ended.exit_code == 2);
        return ended.err;
    };
    CHECK_THAT(with("-nostdinc -I" + course.path()),
               contains("libboost-dev librange-v3-dev catch2"));
    CHECK_THAT(with("--no-such-option"), contains("check CXX, CXXFLAGS"));
}

TEST_CASE("the workbook is a CMake project, also without BoostConfig.cmake", "[learn][compiles]") {
    const course_folder course;
    const detail::ended_process run = detail::run_process(
        {.words = {"cmake", "-S", course.book, "-B", course.path("editor"), "-GUnix Makefiles",
                   "-DCMAKE_DISABLE_FIND_PACKAGE_Boost=ON"}});
    CAPTURE(run.err);
    REQUIRE(run.succeeded());
    CHECK_THAT(course.read("editor/compile_commands.json"), contains("tests/13-variables.cpp"));
}

}  // namespace
}  // namespace calc::tests
