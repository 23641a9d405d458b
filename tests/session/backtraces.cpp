// What an error in a run shows: the wrong value, and the calls that were waiting.
#include "tests/engine/letrec/suite.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

// The JSON list of the calls.
std::string calls_of(const contestant& who, const std::string& text) {
    const char* assignment = who.assignment == assignment_kind::list ? "list" : "function";
    const std::string out = run_calc({"--json", "--letrec", who.name(), "--assignment", assignment,
                                      "--max-depth", "50000", "-e", text})
                                .out;
    const std::size_t start = out.find("\"calls\":");
    return start == std::string::npos ? "" : out.substr(start + 8, out.rfind('}') - start - 8);
}

}  // namespace

TEST_CASE("an error lists the waiting calls, nearest first", "[cli][errors]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    CHECK(calls_of(who, "let share n = 10 / n;; let outer k = k + share (k - 77);; outer 77") ==
          R"(["share 0","outer 77"])");
    CHECK(calls_of(who, "let f a b = a + fst b / 0 in 1 + f (-1) (2, 3)") ==
          R"x(["f (-1) (2, 3)"])x");
    CHECK(
        calls_of(who, "letrec down n = n + (if n = 0 then 1 / n else down (n - 1)) in down 100") ==
        R"(["down 0","down 1","down 2","… 97 more","down 100"])");
    CHECK(calls_of(who, "let f x = x in f 1 / 0").empty());
}

TEST_CASE("a call shows its argument, and not a variable that hides it", "[cli][errors]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    CHECK(calls_of(who, "let f n = let n = n - 5 in 1 / n in f 5") ==
          (who.name() == "substitution" ? R"(["f _"])" : R"(["f 5"])"));
}

TEST_CASE("endless recursion shows its pattern", "[cli][errors]") {
    const auto ended =
        run_calc({"--letrec", GENERATE("recursive-closure", "compiled"), "--max-depth", "100", "-e",
                  "letrec f n = n * f (n - 1) in 1 + f 5"});
    CHECK(ended.exit_code == 3);
    CHECK_THAT(ended.err, contains("calls: f (-95)\n         f (-94)\n         f (-93)\n        "
                                   " … 97 more\n         f 5\n"));
}

TEST_CASE("a type error shows the value", "[cli][errors]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    CAPTURE(who);
    CHECK_THAT(run_calc({"--letrec", who.name(), "-e", "let p = (1, ref true) in 2 * p"}).err,
               contains("\n  found: (1, ref true)\n"));
}

}  // namespace calc::tests
