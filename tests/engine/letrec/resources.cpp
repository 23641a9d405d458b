// Tail calls, limits and the freeing of cycles, under every strategy.
#include "tests/engine/letrec/suite.hpp"
#include "tests/support/command.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/temporary_folder.hpp"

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
#endif
}

TEST_CASE("cycles that nothing reaches are freed as the run goes on", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    const std::string garbage =
        GENERATE("letrec f x = f x in", "letrec f x = g x and g x = f x in",
                 "let r = ref 0 in r := (r, n);", "let r = ref 0 in r := (lambda x -> !r);");
    CAPTURE(who, garbage);
    const std::string text = "letrec loop n = if n = 0 then 0 else " + garbage +
                             " loop (n - 1) in loop " + std::to_string(200'000 / scale_down);
    CHECK(outcome(text, who.chosen({.max_memory = 10 << 20})) == "0");
}

TEST_CASE("cycles that are still reached outlast the collector", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    // One ring is held by a waiting clause alone, one by a binding, and one by the other ring.
    const std::string text = R"(
        let ring n = let r = ref () in r := (n, r); r in
        letrec churn n = if n = 0 then 0 else (ring n; letrec f x = f x in churn (n - 1)) in
        let kept = ring (ring 7) in
        let both = (letrec five n = if n = 0 then 5 else five (n - 1) in five, churn 60000) in
        (fst both 3, fst !(snd !(fst !(snd !kept)))))";
    CHECK(outcome(text, who.chosen({})) == "(5, 7)");
}

TEST_CASE("a group of 3,000 takes little memory and few steps", "[letrec][limits]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    CAPTURE(who);
    const int size = 3000 / scale_down;
    std::string text = "letrec f0 n = n";
    for (int n = 1; n < size; ++n)
        text += " and f" + std::to_string(n) + " n = f" + std::to_string(n - 1) + " (n + 1)";
    CHECK(outcome(text + " in f1 0", who.chosen({.max_steps = 500'000, .max_memory = 32 << 20})) ==
          "1");
}

TEST_CASE("a run goes on after endless recursion, with nothing lost or changed", "[letrec]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    CAPTURE(who);
    // Each waiting clause has something to do afterwards, and none of it may be done.
    const temporary_folder folder;
    std::string text =
        "let r = ref 1;; letrec f n = (r := fst (f (n - 1)) 0 / !(snd (f n)); r := 2; n);;\n";
    text += repeated("f 5;; (* expect error: limit *)\n", 3) + "!r (* expect: 1 *)";
    const char* assignment = who.assignment == assignment_kind::list ? "list" : "function";
    const auto ended = run_calc({"test", "--letrec", who.name(), "--assignment", assignment,
                                 "--max-depth", "30000", folder.write("a.calc", text)});
    CHECK(ended.out == "4 passed, 0 failed\n");
}

}  // namespace calc::tests
