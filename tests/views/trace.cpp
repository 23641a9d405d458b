#include <sstream>

#include "calc/core/text.hpp"
#include "calc/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

const std::string factorial = "letrec f n = if iszero n then 1 else n * f (n - 1) in f 1";

std::size_t occurrences(const std::string& text, const std::string& part) {
    std::size_t count = 0;
    for (auto at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
    return count;
}

}  // namespace

TEST_CASE("a trace indents operands and not tail calls", "[trace]") {
    CHECK(
        run_calc({"trace", "-e", "let x = 1 in x + 2"}, {.environment = {{"COLUMNS", "50"}}}).out ==
        "    1  let x = 1 in x + 2          []\n"
        "    2  │ 1 ⇒ 1                     []\n"
        "    3  x + 2                       [x = 1]\n"
        "    4  │ x ⇒ 1                     [x = 1]\n"
        "    5  │ 2 ⇒ 2                     [x = 1]\n"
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
    CHECK(occurrences(run_calc({"trace", "--letrec", strategy, "-e", factorial}).out, words) ==
          count);
    CHECK(occurrences(run_calc({"trace", "--calls", "--letrec", strategy, "-e", factorial}).out,
                      words) == count);
}

TEST_CASE("a trace has as many steps as compare counts", "[trace]") {
    for (const detail::strategy& each : detail::strategies()) {
        const std::string name(each.name);
        const std::string events =
            run_calc({"trace", "--json", "--letrec", name, "-e", factorial}).out;
        const std::size_t steps =
            occurrences(events, R"("event":"step")") + occurrences(events, R"("event":"call")");
        CHECK_THAT(run_calc({"compare", "--json", "--letrec", name, "-e", factorial}).out,
                   contains("\"steps\":" + std::to_string(steps) + ","));
        CHECK(events.ends_with("{\"ok\":true,\"value\":\"1\"}\n"));
    }
}

TEST_CASE("--calls leaves out the other steps", "[trace]") {
    const std::string text = run_calc({"trace", "--calls", "-e", factorial}).out;
    CHECK_THAT(text, contains("  f 1 ") && contains("│ f (n - 1) ⇒ 1") && !contains("iszero"));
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
    const auto endless =
        run_calc({"trace", "-e", endless_recursion}, {.environment = {{"COLUMNS", "60"}}});
    CHECK(endless.exit_code == 3);
    CHECK_THAT(endless.out, contains("\n10000  "));
    CHECK_THAT(endless.err, contains("--max-steps"));
    std::istringstream lines(endless.out);
    std::size_t widest = 0;
    for (std::string line; std::getline(lines, line);)
        widest = std::max(widest, detail::display_width(line));
    CHECK(widest <= 60);

    const auto wrong = run_calc({"trace", "-e", "1 + missing"});
    CHECK(wrong.exit_code == 1);
    CHECK_THAT(wrong.out, contains("3  │ missing"));
}

}  // namespace calc::tests
