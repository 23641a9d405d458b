// Where every right side is a lambda, all strategies but naive give the same answer.
#include "tests/engine/letrec/suite.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {

TEST_CASE("the strategies give the known answers", "[letrec]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    const std::vector<std::string> failed = failed_programs(who);
    CAPTURE(who, failed);
    CHECK(failed.empty());
}

TEST_CASE("the strategies agree on random programs", "[letrec][properties]") {
    const contestant who = GENERATE(from_range(all_but_naive()));
    const std::optional<unsigned> seed = first_failed_seed(who);
    CAPTURE(who, seed.value_or(0));
    CHECK_FALSE(seed.has_value());
}

TEST_CASE("definitions last into later phrases under every strategy", "[letrec]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    CAPTURE(who);
    const result answer = run(
        "let k = 1;; letrec f n = if n = 0 then k else g 0 and g n = k + 1;; let k = 9;; f 0;; f 1",
        who.chosen());
    CHECK(answer.values == std::vector<std::string>{"1", "2"});
}

TEST_CASE("a strategy can be chosen from stage 4 on", "[letrec]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    CAPTURE(who);
    options chosen = who.chosen();
    chosen.stage = 4;
    CHECK(outcome(deep_sum(4), chosen) ==
          (who.name() == "naive" ? "error: unbound-variable" : "10"));
    CHECK(outcome("letrec f n = (n, n) in f 1", chosen) == "error: stage");
    CHECK(outcome("letrec x = x in x", chosen) == outcome("letrec x = x in x", who.chosen()));
}

}  // namespace calc::tests
