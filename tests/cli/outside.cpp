// Words, files and programs that do not behave as one would assume.
#include <fmt/format.h>

#include <csignal>
#include <filesystem>

#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {

namespace fs = std::filesystem;

TEST_CASE("a path may look like the option parser's own syntax", "[cli]") {
    const std::string path = GENERATE("[hw1]", "[a,b]", "++", "%%", "{}");
    for (const char* command : {"run", "test"})
        CHECK_THAT(run_calc({command, path}).err, contains("cannot read " + path + ":"));
}

TEST_CASE("no program on the command line is dropped", "[cli]") {
    CHECK(run_calc({"-e", "1", "run", "-e", "2"}).exit_code == 2);
    const temporary_folder folder;
    const std::string file = folder.write("a.calc", "1");
    CHECK(run_calc({file, "run", file}).exit_code == 2);
}

TEST_CASE("output goes through a link, and to a file that is already open", "[cli]") {
    const temporary_folder folder;
    fs::create_symlink("target.dot", folder.path("link.dot"));
    CHECK(run_calc({"diagram", "-o", folder.path("link.dot"), "-e", "ref 1"}).exit_code == 0);
    CHECK(fs::is_symlink(folder.path("link.dot")));
    CHECK_THAT(folder.read("target.dot"), starts_with("digraph"));
    CHECK_THAT(run_calc({"trace", "--html", "/dev/stdout", "-e", "1"}).out, contains("</html>"));
}

TEST_CASE("any name can be drawn", "[cli]") {
    const std::string name = GENERATE(std::string("a\uFFFE\uFFFF"), repeated("w", 20'000),
                                      "a" + repeated("\u0301", 20'000));
    const temporary_folder folder;
    const std::string program = "{with {|" + name + "| 1} {fun {y} |" + name + "|}}";
    CHECK(run_calc({"diagram", "-o", folder.path("a.svg"), "-"}, {.input = program}).err.empty());
    CHECK_THAT(folder.read("a.svg"), contains("</svg>"));
}

TEST_CASE("an answer is one line, with no control characters", "[cli]") {
    const std::string out = run_calc({"-e", "{fun {|a\x1B[2J\nb|} 1}"}).out;
    CHECK(out.find_first_of("\x1B\n") == out.size() - 1);
}

TEST_CASE("Racket's numbers are not names", "[cli]") {
    for (const std::string word : {"1d2", "+i", "1+2i", "1#.#", "1/2e3", "-inf.f", "1@2"})
        CHECK(outcome("{with {" + word + " 1} 2}") == "error: syntax");
    for (const std::string word : {"1d", "i", "+ii", "1+", "1/", "inf.0"})
        CHECK(outcome(fmt::format("{{with {{{0} 1}} {0}}}", word)) == "1");
}

TEST_CASE("Schlac joins surrogate pairs, and keeps its own names to itself", "[cli]") {
    const options schlac{.syntax = syntax_kind::schlac};
    CHECK_FALSE(run(R"((test '"\uD83D\uDE00" => '"😀"))", schlac).error);
    const auto ended = run_calc({"-e", "#lang pl schlac+\n(test (->nat #t) => '1)"});
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out + ended.err, !contains("successor"));
}

TEST_CASE("the prompt leaves the terminal as it was, however it is ended", "[cli]") {
    const int number = GENERATE(SIGQUIT, SIGTERM, SIGHUP);
    terminal prompt;
    prompt.wait_for("calc> ");
    prompt.type("12");
    prompt.wait_for("12");
    REQUIRE_FALSE(prompt.echoes());
    prompt.send(number);
    CHECK(prompt.wait_for_exit() == 128 + number);
    CHECK(prompt.echoes());
}

}  // namespace calc::tests
