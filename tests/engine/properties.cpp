// What holds for every program, tried on seeded random ones of each stage.
#include "calc/course/programs/random_term.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

constexpr unsigned seeds = 200;

template <class property>
void for_random_terms(property check) {
    for (int stage = 1; stage <= stage_count; ++stage) {
        for (unsigned seed = 0; seed < seeds; ++seed) {
            const auto t = detail::random_term(seed, {.stage = stage});
            CAPTURE(stage, seed, to_string(t, syntax_kind::calc));
            check(stage, t);
        }
    }
}

}  // namespace

TEST_CASE("printing and then parsing gives the same term", "[properties]") {
    for_random_terms([](int stage, const detail::full_term& t) {
        REQUIRE(detail::parse_at_stage(stage, to_string(t, syntax_kind::calc)) == t);
        REQUIRE(detail::parse_at_stage(stage, to_string(t, syntax_kind::ocaml)) == t);
    });
}

TEST_CASE("the two assignments agree", "[properties]") {
    for_random_terms([](int stage, const detail::full_term& t) {
        REQUIRE(outcome(t, {.stage = stage, .assignment = assignment_kind::list}) ==
                outcome(t, {.stage = stage, .assignment = assignment_kind::function}));
    });
}

TEST_CASE("a later stage agrees with an earlier one", "[properties]") {
    for_random_terms([](int stage, const detail::full_term& t) {
        const std::string expected = outcome(t, {.stage = stage});
        for (int later = stage + 1; later <= stage_count; ++later) {
            CAPTURE(later);
            REQUIRE(outcome(t, {.stage = later}) == expected);
        }
    });
}

// The properties above would say little if the programs failed early or left out the new forms.
TEST_CASE("most random programs have a value and need their stage", "[properties]") {
    const int stage = GENERATE(range(2, stage_count + 1));
    unsigned with_value = 0;
    unsigned needing_stage = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const std::string text = to_string(detail::random_term(seed, {.stage = stage}));
        if (!outcome(text, {.stage = stage}).starts_with("error")) ++with_value;
        if (outcome(text, {.stage = stage - 1}) == "error: stage") ++needing_stage;
    }
    CAPTURE(stage);
    CHECK(with_value > seeds * 2 / 3);
    CHECK(needing_stage > seeds / 2);
}

}  // namespace calc::tests
