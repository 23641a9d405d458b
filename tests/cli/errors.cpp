#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests {
namespace {

// What a command complains of, where it must end with `exit_code` and print no value.
std::string complaint(int exit_code, const std::vector<std::string>& arguments) {
    const auto ended = run_calc(arguments);
    CHECK(ended.exit_code == exit_code);
    CHECK(ended.out.empty());
    return ended.err;
}

}  // namespace

TEST_CASE("an error shows its position, its line and its span", "[cli]") {
    const temporary_folder folder;
    const std::string file = folder.write("a.calc", "let x = 1 in\nx + missing\n");
    const std::string text = complaint(1, {file});
    CHECK_THAT(text, starts_with(file + ":2:5: error: unbound variable"));

    const auto column_of = [&](const char* part) {
        const auto at = text.rfind(part);
        REQUIRE(at != std::string::npos);
        return at - text.rfind('\n', at);
    };
    CHECK(column_of("x + missing") + 4 == column_of(" ^") + 1);
}

TEST_CASE("columns count characters", "[cli]") {
    CHECK_THAT(complaint(1, {"-e", "let é = 1 in é + missing"}), contains(":1:18: error: "));
}

TEST_CASE("an error says what was expected and what came", "[cli]") {
    CHECK_THAT(complaint(1, {"-e", "1 + iszero 0"}),
               contains(":1:5: ") && contains("a number") && contains("a boolean"));
    CHECK_THAT(complaint(1, {"-e", "let x = 1 then x"}),
               contains(":1:11: ") && contains("expected") && contains("`then`"));
}

TEST_CASE("there is no colour off a terminal", "[cli]") {
    const auto ended = run_calc({"-e", "missing"}, {.environment = {{"TERM", "xterm-256color"}}});
    CHECK_THAT(ended.err, contains("error") && !contains("\x1b"));
}

TEST_CASE("a misspelt name gets a near one", "[cli]") {
    CHECK_THAT(complaint(1, {"-e", "let total = 1 in totl"}), contains("did you mean `total`"));
}

TEST_CASE("a function bound by let that calls itself is pointed to letrec", "[cli]") {
    CHECK_THAT(complaint(1, {"-e", "let f = lambda n -> f n in f 1"}), contains("letrec"));
    CHECK_THAT(complaint(1, {"--stage", "3", "-e", "let f n = f n in f 1"}),
               contains("call itself (stage 4 adds it)"));
}

TEST_CASE("a habit from another language gets a hint", "[cli]") {
    const auto [text, hint] = GENERATE(table<std::string, std::string>({
        {"let x = 5\nx + 1", "is `in` or `;;` missing?"},
        {"{let {x 1} x}", "names are bound by `with`"},
        {"define x 1", "`define` was read as a call"},
        {"let begin x = x in begin trie", "did you mean `true`?"},
        {"{lambda {x} x}", "{fun {x} body}"},
        {"Subtraction (Constant 1, Constant 2)", "constructors are read only"},
        {"(+ 1 2)", "--syntax flang"},
        {"#lang racket\n1", "#lang pl"},
        {"lambda x: x", "`lambda x -> body`"},
        {"lambda a, b -> a", "`lambda (x, y) ->`"},
        {"ref 1 + 1", "`!` gives what is in a box"},
        {"!true", "`not`"},
        {"true = true", "only numbers"},
        {"#lang pl schlac+\n(test (->nat 6) => '6)", "(nat-> '6)"},
    }));
    CAPTURE(text);
    CHECK_THAT(complaint(1, {"-e", text}), contains(hint));
}

TEST_CASE("a program given as if it were a file is pointed to -e", "[cli]") {
    CHECK_THAT(complaint(2, {"1+2"}), contains("put -e before it"));
    CHECK_THAT(complaint(2, {"help"}), contains("calc --help"));
}

TEST_CASE("what is not run is pointed out", "[cli]") {
    CHECK_THAT(complaint(0, {"-e", "let double x = x * 2\ndouble 4"}),
               contains("only definitions"));
}

TEST_CASE("a diagram with nothing in it points to --step", "[cli]") {
    CHECK_THAT(run_calc({"diagram", "-e", "let x = 1 in x"}).err, contains("`--step N`"));
    CHECK(run_calc({"diagram", "-e", "let x = 1 in lambda y -> x"}).err.empty());
}

TEST_CASE("a view is not written over a program", "[cli]") {
    const temporary_folder folder;
    const std::string other = folder.write("a.calc", "1");
    const std::string source = folder.write("b.dot", "2");
    complaint(2, {"trace", "--html", other, source});
    complaint(2, {"trace", "--html", source, source});
    complaint(2, {"diagram", "-o", source, source});
    CHECK(folder.read("a.calc") + folder.read("b.dot") == "12");
}

TEST_CASE("a later form names its stage before anything runs", "[cli]") {
    CHECK_THAT(complaint(1, {"--stage", "2", "-e", "1;; lambda x -> x"}), contains("functions"));
}

TEST_CASE("the values before an error are printed", "[cli]") {
    const auto ended = run_calc({"-e", "1;; missing;; 3"});
    CHECK(ended.exit_code == 1);
    CHECK(ended.out == "1\n");
}

TEST_CASE("--json reports an error on standard output", "[cli]") {
    const auto ended = run_calc({"--json", "-e", "1 + iszero 0"});
    CHECK(ended.exit_code == 1);
    CHECK_THAT(ended.out, starts_with(R"({"ok":false,"kind":"type","message":")") &&
                              contains(R"("line":1,"column":5)"));
}

TEST_CASE("wrong usage ends with 2 and names the mistake", "[cli]") {
    CHECK_THAT(complaint(2, {"--frobnicate", "-e", "1"}), contains("--frobnicate"));
    CHECK_THAT(complaint(2, {"--stage", "99", "-e", "1"}), contains("99"));
    CHECK_THAT(complaint(2, {"--assignment", "tree", "-e", "1"}), contains("tree"));
}

TEST_CASE("a file that cannot be read ends with 2", "[cli]") {
    const temporary_folder folder;
    CHECK_THAT(complaint(2, {folder.path("absent.calc")}), contains("absent.calc"));
    CHECK_THAT(complaint(2, {folder.path()}), contains(folder.path()));
}

TEST_CASE("an error on a terminal is in colour, unless NO_COLOR or TERM forbids it", "[cli]") {
    const auto is_coloured = [](const std::string& term, const std::string& no_color) {
        terminal screen({"-e", "1 + missing"}, {{"TERM", term}, {"NO_COLOR", no_color}});
        return screen.wait_for("^").find('\x1b') != std::string::npos;
    };
    CHECK(is_coloured("xterm", ""));
    CHECK_FALSE(is_coloured("xterm", "1"));
    CHECK_FALSE(is_coloured("dumb", ""));
}

TEST_CASE("a limit ends with 3 and names its flag", "[cli]") {
    CHECK_THAT(complaint(3, {"--max-steps", "1000", "-e", endless_loop}), contains("--max-steps"));
    CHECK_THAT(complaint(3, {"--max-depth", "100", "-e", endless_recursion}),
               contains("--max-depth"));
}

}  // namespace calc::tests
