// Stage 3: Lambda and Apply.
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(can_hold<stage3, decltype(Apply(Lambda('x', Variable('x')), Constant(1)))>);
static_assert(!can_hold<stage2, decltype(Lambda('x', Variable('x')))>);
static_assert(!can_hold<stage2, decltype(Apply(Variable('f'), Constant(1)))>);

TEST_CASE("a closure outlives its term", "[stage3][engine]") {
    const value answer = stage3::eval(Lambda('y', Addition(Variable('y'), Variable('x'))));
    CHECK(answer.to_string() == "<closure lambda y -> y + x>");
}

STAGE_TEST(3, "a lambda waits to be applied") {
    CHECK(eval(Lambda('x', Variable('z'))).is_closure());
}

STAGE_TEST(3, "applying binds the argument") {
    const term t = Apply(Lambda('x', Addition(Variable('x'), Constant(1))), Constant(2));
    CHECK(eval(t) == Int(3));
}

STAGE_TEST(3, "scope is lexical") {
    const term t = Let('x', Constant(1),
                       Let('f', Lambda('y', Addition(Variable('y'), Variable('x'))),
                           Let('x', Constant(100), Apply(Variable('f'), Constant(2)))));
    CHECK(eval(t) == Int(3));
}

STAGE_TEST(3, "a function cannot see its caller's variables") {
    const term t = Let('f', Lambda('y', Variable('x')),
                       Let('x', Constant(1), Apply(Variable('f'), Constant(2))));
    CHECK(failure(t).kind == error_kind::unbound_variable);
}

STAGE_TEST(3, "a closure keeps a binding after its call has returned") {
    const term t = Apply(Apply(Lambda('x', Lambda('y', Variable('x'))), Constant(1)), Constant(2));
    CHECK(eval(t) == Int(1));
}

STAGE_TEST(3, "a function can be an argument") {
    const term t = parse("let twice f x = f (f x) in twice twice (lambda n -> n * 2) 1");
    CHECK(eval(t) == Int(16));
}

STAGE_TEST(3, "the argument is evaluated before the function") {
    CHECK_THAT(failure(Apply(Variable("callee"), Variable("operand"))).message,
               contains("operand"));
}

STAGE_TEST(3, "an argument is evaluated even if it is not used") {
    const term t = Apply(Lambda('x', Constant(1)), Variable('z'));
    CHECK(failure(t).kind == error_kind::unbound_variable);
}

STAGE_TEST(3, "numbers and functions do not mix") {
    CHECK(failure(Apply(Constant(1), Constant(2))).kind == error_kind::type);
    CHECK(failure(Addition(Lambda('x', Variable('x')), Constant(2))).kind == error_kind::type);
}

STAGE_TEST(3, "a function bound by let cannot call itself") {
    const term t = Let('f', Lambda('y', Apply(Variable('f'), Variable('y'))),
                       Apply(Variable('f'), Constant(1)));
    CHECK(failure(t).kind == error_kind::unbound_variable);
}

STAGE_TEST(3, "a function that is given itself can recurse") {
    const term t = parse("let f self n = if iszero n then 1 else n * self self (n - 1) in f f 5");
    CHECK(eval(t) == Int(120));
}

}  // namespace calc::tests
