// STAGE_TEST(2, "...") { ... } is written with the terms of stage 2. It becomes a test of each
// stage from 2 on, tagged [stage2][engine], [stage3][engine] and so on, and each of those runs
// under both assignments.
#pragma once

#include <string>
#include <type_traits>

#include "calc/terms.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {

// What the body of a test can use. It is compiled once, and `chosen` picks the evaluator.
template <class stage>
struct stage_test {
    using term = typename stage::term;

    auto eval(const term& t) const {
        value answer = detail::eval_at_stage(chosen.stage, t, chosen);
        if constexpr (std::is_same_v<stage, stage1>) {
            return answer.as_number().value();
        } else {
            return answer;
        }
    }

    // The error that evaluation must end in.
    error failure(const term& t) const {
        try {
            eval(t);
        } catch (const error& e) {
            return e;
        }
        throw std::logic_error("the term has a value, but an error was expected");
    }

    static term parse(std::string_view text) { return stage::parse(text); }

    options chosen;
};

// Whether a term of `stage` can be made from what a builder gives.
template <class stage, class built>
constexpr bool can_hold = std::is_convertible_v<built, typename stage::term>;

using stage_test_body = void (*)(const options&);
bool add_stage_test(int first_stage, const char* title, Catch::SourceLineInfo where,
                    stage_test_body body);

}  // namespace calc::tests

#define STAGE_TEST(n, title) STAGE_TEST_AS(INTERNAL_CATCH_UNIQUE_NAME(stage_test_), n, title)

// NOLINTBEGIN(bugprone-macro-parentheses): `test` names a type
#define STAGE_TEST_AS(test, n, title)                                           \
    namespace {                                                                 \
    struct test : calc::tests::stage_test<calc::stage##n> {                     \
        void body() const;                                                      \
        static void run(const calc::options& chosen) { test{{chosen}}.body(); } \
        static const bool added;                                                \
    };                                                                          \
    [[maybe_unused]] const bool test::added =                                   \
        calc::tests::add_stage_test(n, title, {__FILE__, __LINE__}, run);       \
    }                                                                           \
    void test::body() const
// NOLINTEND(bugprone-macro-parentheses)
