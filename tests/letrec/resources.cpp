// Tail calls, limits and the freeing of cycles, under every strategy.
#include "tests/letrec/suite.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {

TEST_CASE("tail calls take no depth under any strategy", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    const options shallow = who.chosen({.max_depth = 20});
    CHECK(outcome(countdown(10'000), shallow) == "0");
    CHECK(outcome("letrec f n = if n = 0 then 0 else g (n - 1) and g n = (); f n in f 10000",
                  shallow) == "0");
}

TEST_CASE("deep recursion works under every strategy", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    CHECK(outcome(deep_sum(50'000), who.chosen({})) == "1250025000");
}

TEST_CASE("every strategy keeps to the limits", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    const error too_deep = error_of(endless_recursion, who.chosen({.max_depth = 100}));
    CHECK(too_deep.kind == error_kind::limit);
    CHECK_THAT(too_deep.message, contains("--max-depth"));
    const error too_long = error_of(endless_loop, who.chosen({.max_steps = 1000}));
    CHECK(too_long.kind == error_kind::limit);
    CHECK_THAT(too_long.message, contains("--max-steps"));
}

// Under the sanitizers, the leak checker also sees whether these cycles are freed.
TEST_CASE("a run can end while cycles are alive", "[letrec]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    CAPTURE(who);
    const std::string cycles =
        "let r = ref 0 in letrec f n = r in letrec g n = h n and h n = f n in r := (r, g); ";
    const auto ending = [&](const char* last) { return outcome(cycles + last, who.chosen()); };
    CHECK(ending("7") == "7");
    CHECK_THAT(ending("g"), starts_with("<closure"));
    CHECK(ending("1 / 0") == "error: division-by-zero");
    CHECK(ending("f + 1") == "error: type");
    CHECK(ending("letrec a n = b n and b = 1 / 0 in a 0") == "error: division-by-zero");
    CHECK(ending("r := (lambda n -> 1 + !r n); !r 0") == "error: limit");
}

TEST_CASE("ten million letrecs run in bounded memory by default", "[letrec][limits]") {
    const std::string text =
        "letrec loop n = if n = 0 then 0 else letrec f x = f x in loop (n - 1) in loop " +
        std::to_string(10'000'000 / scale_down);
    CHECK(outcome(text, {.bounds = {.max_memory = 16 << 20}}) == "0");
#ifndef CALC_ADDRESS_SANITIZER
    const auto ended = run_calc({"-e", text});
    CHECK(ended.out == "0\n");
    CHECK(ended.peak_bytes < 20'000'000);
    // The same limit does stop a strategy that keeps its cycles.
    CHECK(outcome(text, {.letrec = "cyclic", .bounds = {.max_memory = 16 << 20}}) ==
          "error: limit");
#endif
}

}  // namespace calc::tests
