#include "calc/calc.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// What a command prints, where it must succeed and have nothing to complain of.
std::string output(const std::vector<std::string>& arguments, const std::string& input = {}) {
    const auto ended = run_calc(arguments, {.input = input});
    CHECK(ended.exit_code == 0);
    CHECK(ended.err.empty());
    return ended.out;
}

}  // namespace

TEST_CASE("run is the default command", "[cli]") {
    const std::string factorial =
        "let x = 1 in letrec f = lambda y -> if iszero y then x else y * apply f (y - 1) in apply "
        "f 3";
    CHECK(output({"-e", factorial}) == "6\n");
    CHECK(output({"run", "-e", factorial}) == "6\n");
    CHECK(output({"--stage", "recursion", "--assignment", "function", "-e", factorial}) == "6\n");
}

TEST_CASE("run prints a line for each expression", "[cli]") {
    CHECK(output({"-e", "let x = 2;; x + 1;; iszero x;;"}) == "3\nfalse\n");
}

TEST_CASE("a program may start with a minus", "[cli]") {
    CHECK(output({"-e", "-1 - 2"}) == "-3\n");
}

TEST_CASE("a program comes from a file or from standard input", "[cli]") {
    const temporary_folder folder;
    CHECK(output({folder.write("my sum.calc", "1 + 2\n")}) == "3\n");
    CHECK(output({"run", "-"}, "2 * 3") == "6\n");
    CHECK(output({}, "2 * 4") == "8\n");
}

TEST_CASE("files are read as people save them", "[cli]") {
    CHECK(output({"-"}, "\xEF\xBB\xBFlet x = 2 in\r\nx × 3\r\n") == "6\n");
    CHECK(output({"-"}, std::string("\xFF\xFE"
                                    "4\0+\0"
                                    "5\0",
                                    8)) == "9\n");
    CHECK(output({"-"}, "2 \xD7 4 (* caf\xE9 *)") == "8\n");
}

TEST_CASE("parse prints a term in either syntax", "[cli]") {
    const std::string ocaml = "Let ('x', Constant 1, Variable 'x')";
    CHECK(output({"parse", "-e", "let x=1 in x"}) == ocaml + "\n");
    CHECK(output({"parse", "--to", "calc", "-e", ocaml}) == "let x = 1 in x\n");
    CHECK(output({"-e", ocaml + ";;"}) == "1\n");
}

TEST_CASE("stages lists the stages", "[cli]") {
    const std::string listing = output({"stages"});
    for (const char* stage : {"arithmetic", "booleans", "functions", "recursion"}) {
        CHECK_THAT(listing, contains(stage));
    }
}

TEST_CASE("--json prints an object a line", "[cli]") {
    CHECK(output({"--json", "-e", "6;; 7"}) ==
          "{\"ok\":true,\"value\":\"6\"}\n{\"ok\":true,\"value\":\"7\"}\n");
}

TEST_CASE("--version gives the library's version", "[cli]") {
    CHECK_THAT(output({"--version"}), contains(std::string(version())));
}

TEST_CASE("--help names commands and flags, and has an example", "[cli]") {
    const std::string help = output({"--help"});
    for (const char* part : {"run", "parse", "stages", "--stage", "--assignment", "calc -e"}) {
        CHECK_THAT(help, contains(part));
    }
}

}  // namespace calc::tests
