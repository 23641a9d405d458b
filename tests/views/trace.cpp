#include <sstream>

#include "calc/base/core/text.hpp"
#include "calc/engine/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

const std::string factorial_of_1 = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 1";

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

std::string fib(int n) {
    return "letrec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib " +
           std::to_string(n);
}

// The lines of `trace --calls`, less the step numbers, the assignments and the letrec events.
std::string call_tree(const std::string& program, std::string_view strategy) {
    const auto ended =
        run_calc({"trace", "--calls", "--letrec", std::string(strategy), "-e", program},
                 {.environment = {{"COLUMNS", "200"}}});
    std::string tree;
    for (const std::string_view whole : detail::split(ended.out, '\n')) {
        std::string line(detail::trim(whole.substr(7, whole.find('[') - 7)));
        if (line.find("★") == std::string::npos) {
            tree += line + "\n";
        } else if (!detail::trim(whole.substr(0, 7)).empty()) {
            tree += line.erase(line.find(" ★"), std::string(" ★").size()) + "\n";
        }
    }
    return tree;
}

}  // namespace

TEST_CASE("a trace indents operands and not tail calls", "[trace]") {
    CHECK(
        run_calc({"trace", "-e", "let x = 1 in x + 2"}, {.environment = {{"COLUMNS", "60"}}}).out ==
        "    1  let x = 1 in x + 2     []\n"
        "    2  │ 1 ⇒ 1                []\n"
        "    3  x + 2                  [x = 1]\n"
        "    4  │ x ⇒ 1                [x = 1]\n"
        "    5  │ 2 ⇒ 2                [x = 1]\n"
        "       ⇒ 3\n");
}

TEST_CASE("a trace says where each strategy acts, as often as it does", "[trace]") {
    const auto [strategy, words, count] = GENERATE(table<std::string, std::string, std::size_t>(
        {{"recursive-closure", "closure rebuilt", 2},
         {"cyclic", "knot tied", 1},
         {"naive", "sees the original", 1},
         {"reevaluate", "evaluated afresh", 2},
         {"backpatch", "box filled", 1},
         {"y-combinator", "Z unfolds", 2},
         {"substitution", "the whole letrec is put in", 2}}));
    CAPTURE(strategy);
    CHECK(occurrences(run_calc({"trace", "--letrec", strategy, "-e", factorial_of_1}).out, words) ==
          count);
    // A tree of calls says it once, and marks the next call after that.
    const std::string calls =
        run_calc({"trace", "--calls", "--letrec", strategy, "-e", factorial_of_1}).out;
    CHECK(occurrences(calls, words) == 1);
    CHECK(occurrences(calls, "f 0 ★") == count - 1);
}

TEST_CASE("a trace has as many steps as compare counts", "[trace]") {
    for (const detail::strategy& each : detail::strategies()) {
        const std::string name(each.name);
        const std::string events =
            run_calc({"trace", "--json", "--letrec", name, "-e", factorial_of_1}).out;
        const std::size_t steps =
            occurrences(events, R"("event":"step")") + occurrences(events, R"("event":"call")");
        CHECK_THAT(run_calc({"compare", "--json", "--letrec", name, "-e", factorial_of_1}).out,
                   contains("\"steps\":" + std::to_string(steps) + ","));
        CHECK(events.ends_with("{\"ok\":true,\"value\":\"1\"}\n"));
    }
}

TEST_CASE("--calls is the same tree under every strategy", "[trace]") {
    for (const detail::strategy& each : detail::strategies()) {
        CAPTURE(each.name);
        CHECK(call_tree(fib(2), each.name) == "fib 2\n│ fib 1 ⇒ 1\n│ fib 0 ⇒ 0\nfib 2 ⇒ 1\n");
        CHECK(call_tree("let add a b = a + b in let neg a = add a (-3) in 1 + neg (add 1 1)",
                        each.name) == "add 1 1 ⇒ 2\nneg 2\nadd 2 (-3) ⇒ -1\n⇒ 0\n");
        CHECK(call_tree("letrec e n = n = 0 || o (n - 1) and o n = n <> 0 && e (n - 1) in e 1",
                        each.name) == "e 1\no 0 ⇒ false\n");
    }
    CHECK(occurrences(run_calc({"trace", "--calls", "-e", fib(4)}).out, "\n") <= 20);
}

TEST_CASE("applyalias is a call, and its parameter is another name for the cell", "[trace]") {
    const std::string program = "let x = 1 in let f v = change v to 5 then v in applyalias f x";
    CHECK_THAT(run_calc({"trace", "--calls", "-e", program}).out,
               contains("applyalias f x ⇒ 5") && contains("[v alias x, x = cell 1]"));
}

TEST_CASE("JSON events name the call beside the term", "[trace]") {
    CHECK_THAT(run_calc({"trace", "--calls", "--json", "-e", factorial_of_1}).out,
               contains(R"json("term":"f (n - 1)")json") && contains(R"("call":"f 0")"));
}

TEST_CASE("a long trace is folded, and ends with its answer", "[trace]") {
    const auto folded = run_calc({"trace", "--calls", "-e", fib(20)});
    CHECK(folded.exit_code == 0);
    CHECK_THAT(folded.out, contains("32,638 lines left out. --max-lines 0 shows all"));
    CHECK(folded.out.ends_with("fib 20 ⇒ 6765\n"));
    CHECK(occurrences(folded.out, "\n") == 201);

    const auto lines = [](const std::string& most) {
        return run_calc({"trace", "--max-lines", most, "-e", fib(6)}).out;
    };
    const std::size_t all = occurrences(lines("0"), "\n");
    CHECK(all > 300);
    CHECK(lines(std::to_string(all)) == lines("0"));
    CHECK_THAT(lines(std::to_string(all - 1)), contains("1 line left out"));
    CHECK(lines("1").ends_with("⇒ 8\n"));
}

TEST_CASE("an assignment that does not fit keeps the names that the term uses", "[trace]") {
    const std::string program =
        "let old = 1 in let b = 2 in let c = 3 in let d = 4 in let e = 5 in old";
    const auto at_width = [&](const std::string& columns) {
        return run_calc({"trace", "-e", program}, {.environment = {{"COLUMNS", columns}}}).out;
    };
    CHECK(at_width("80").ends_with("[e = 5, d = 4, c = 3, b = 2, old = 1]\n"));
    CHECK(at_width("40").ends_with("[e = 5, …, old = 1]\n"));
}

TEST_CASE("a trace works at each stage and in each syntax", "[trace]") {
    for (int stage = 1; stage <= stage_count; ++stage) {
        CHECK_THAT(run_calc({"trace", "--stage", std::to_string(stage), "--assignment", "function",
                             "-e", "let x = 1 in x"})
                       .out,
                   contains("[x = 1]"));
    }
    CHECK_THAT(run_calc({"trace", "-e", "{with {x 1} {- x 2}}"}).out, contains("3  {- x 2}"));
    CHECK_THAT(run_calc({"trace", "-e", "Iszero (Constant 0)"}).out, contains("Constant 0 ⇒ 0"));
}

TEST_CASE("a trace that cannot finish is kept, says why, and fits the width", "[trace]") {
    const auto endless = run_calc({"trace", "--max-steps", "10000", "-e", endless_recursion},
                                  {.environment = {{"COLUMNS", "60"}}});
    CHECK(endless.exit_code == 3);
    CHECK_THAT(endless.out, contains("\n10000  "));
    CHECK_THAT(endless.err, contains("--max-steps"));
    std::istringstream lines(endless.out);
    std::size_t widest = 0;
    for (std::string line; std::getline(lines, line);)
        widest = std::max(widest, detail::display_width(line));
    CHECK(widest <= 60);

    CHECK(run_calc({"trace", "--calls", "--letrec", "compiled", "-e", endless_loop}).exit_code ==
          3);

    const auto wrong = run_calc({"trace", "-e", "1 + missing"});
    CHECK(wrong.exit_code == 1);
    CHECK_THAT(wrong.out, contains("3  │ missing"));
}

}  // namespace calc::tests
