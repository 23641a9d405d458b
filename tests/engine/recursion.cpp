// Stage 4: Letrec.
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(can_hold<stage4, decltype(Letrec('f', Lambda('x', Variable('x')), Constant(1)))>);
static_assert(!can_hold<stage3, decltype(Letrec('f', Lambda('x', Variable('x')), Constant(1)))>);
static_assert(!can_hold<stage4, decltype(Tuple(Constant(1), Constant(2)))>);
static_assert(!can_hold<stage4, decltype(Ref(Constant(1)))>);

STAGE_TEST(4, "factorial") {
    const term again = Apply(Variable('f'), Addition(Variable('y'), Constant(-1)));
    const term body =
        If(Iszero(Variable('y')), Variable('x'), Multiplication(Variable('y'), again));
    const term t =
        Let('x', Constant(1), Letrec('f', Lambda('y', body), Apply(Variable('f'), Constant(3))));
    CHECK(eval(t) == Int(6));
}

STAGE_TEST(4, "the knot holds however often it is used") {
    const term t = parse("letrec f n = if iszero n then 1 else n * f (n - 1) in f 25");
    CHECK(eval(t) == Int(number("15511210043330985984000000")));
}

STAGE_TEST(4, "a function can call itself twice") {
    const term t = parse("letrec f n = if iszero n then 1 else f (n - 1) + f (n - 1) in f 10");
    CHECK(eval(t) == Int(1024));
}

STAGE_TEST(4, "looking up a recursive function gives a closure") {
    CHECK(eval(Letrec('f', Lambda('y', Variable('f')), Variable('f'))).is_closure());
}

STAGE_TEST(4, "a recursive function has lexical scope") {
    const term t =
        parse("let x = 1 in letrec f n = if iszero n then x else f (n - 1) in let x = 2 in f 3");
    CHECK(eval(t) == Int(1));
}

STAGE_TEST(4, "a recursive function still works outside its letrec") {
    const term t = parse(
        "let g = letrec f n = if iszero n then 0 else 2 + f (n - 1) in f in let f = 0 in g 4");
    CHECK(eval(t) == Int(8));
}

STAGE_TEST(4, "a recursive function hides an outer one of its name") {
    const term t = parse("let f n = 100 in letrec f n = if iszero n then 0 else f (n - 1) in f 5");
    CHECK(eval(t) == Int(0));
}

STAGE_TEST(4, "a parameter hides the function's own name") {
    const term t = Letrec('f', Lambda('f', Variable('f')), Apply(Variable('f'), Constant(7)));
    CHECK(eval(t) == Int(7));
}

STAGE_TEST(4, "the right side may work out its closure") {
    const term t =
        parse("letrec f = let k = 3 in lambda n -> if iszero n then 0 else k + f (n - 1) in f 4");
    CHECK(eval(t) == Int(12));
}

STAGE_TEST(4, "the right side is evaluated without the name") {
    CHECK(failure(Letrec('x', Variable('x'), Variable('x'))).kind == error_kind::unbound_variable);
}

STAGE_TEST(4, "the right side must give a closure") {
    CHECK(failure(Letrec('x', Constant(1), Variable('x'))).kind == error_kind::type);
}

}  // namespace calc::tests
