// Stage 2: Iszero and If.
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(can_hold<stage2, decltype(Iszero(Constant(0)))>);
static_assert(!can_hold<stage1, decltype(Iszero(Constant(0)))>);
static_assert(!can_hold<stage1, decltype(If(Constant(0), Constant(1), Constant(2)))>);
static_assert(!can_hold<stage1, decltype(Let('x', Iszero(Constant(0)), Constant(1)))>);

TEST_CASE("a value of stage 2 says which kind it is", "[stage2][engine]") {
    CHECK(stage2::eval(Constant(1)) == Int(1));
    CHECK(stage2::eval(Constant(1)) != Bool(true));
}

STAGE_TEST(2, "iszero gives a boolean") {
    CHECK(eval(Iszero(Constant(0))) == Bool(true));
    CHECK(eval(Iszero(Constant(-1))) == Bool(false));
}

STAGE_TEST(2, "if picks a branch") {
    CHECK(eval(If(Iszero(Constant(0)), Constant(1), Constant(2))) == Int(1));
    CHECK(eval(If(Iszero(Constant(5)), Constant(1), Constant(2))) == Int(2));
}

STAGE_TEST(2, "the other branch is not evaluated") {
    CHECK(eval(If(Iszero(Constant(0)), Constant(1), Variable('z'))) == Int(1));
    CHECK(eval(If(Iszero(Constant(5)), Variable('z'), Constant(2))) == Int(2));
}

STAGE_TEST(2, "a variable can hold a boolean") {
    const term t = Let('b', Iszero(Constant(0)), If(Variable('b'), Variable('b'), Constant(2)));
    CHECK(eval(t) == Bool(true));
}

STAGE_TEST(2, "a number is not a condition") {
    CHECK(failure(If(Constant(1), Constant(2), Constant(3))).kind == error_kind::type);
}

STAGE_TEST(2, "a boolean is not a number") {
    CHECK(failure(Addition(Constant(1), Iszero(Constant(0)))).kind == error_kind::type);
    CHECK(failure(Multiplication(Constant(0), Iszero(Constant(0)))).kind == error_kind::type);
    CHECK(failure(Iszero(Iszero(Constant(0)))).kind == error_kind::type);
}

STAGE_TEST(2, "an operand is checked before the next is evaluated") {
    CHECK(failure(Addition(Iszero(Constant(0)), Variable('z'))).kind == error_kind::type);
}

}  // namespace calc::tests
