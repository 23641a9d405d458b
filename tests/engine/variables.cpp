// Stage 7: Change, Alias and Applyalias.
#include "tests/engine/letrec/suite.hpp"
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(!can_hold<stage6, decltype(Alias('w', 'y', Constant(1)))>);
static_assert(can_hold<stage7, decltype(Letrec_And({{'f', Applyalias(Skip, 'y')}}, Skip))>);

STAGE_TEST(7, "a variable gives what it was last changed to") {
    CHECK(eval(Let('x', Constant(1), Change('x', Constant(2), Variable('x')))) == Int(2));
}

STAGE_TEST(7, "let copies, and alias shares") {
    const term rest = Change('y', Constant(9), Variable('w'));
    CHECK(eval(Let('y', Constant(1), Let('w', Variable('y'), rest))) == Int(1));
    CHECK(eval(Let('y', Constant(1), Alias('w', 'y', rest))) == Int(9));
}

STAGE_TEST(7, "a closure sees a change that comes after it") {
    CHECK(eval(parse("let x = 1 in let f u = x in change x to 2 then f 0")) == Int(2));
}

STAGE_TEST(7, "only applyalias lets a function change its argument") {
    const term clear = Lambda('v', Change('v', Constant(0), Skip));
    CHECK(eval(Let('y', Constant(4), Sequence(Apply(clear, Variable('y')), Variable('y')))) ==
          Int(4));
    CHECK(eval(Let('y', Constant(4), Sequence(Applyalias(clear, 'y'), Variable('y')))) == Int(0));
}

STAGE_TEST(7, "an unbound name has no cell, nor has the name of a letrec") {
    CHECK(failure(Alias('w', 'y', Skip)).kind == error_kind::unbound_variable);
    CHECK(failure(Change('y', Division(Constant(1), Constant(0)), Skip)).kind ==
          error_kind::division_by_zero);
    CHECK(failure(Letrec('f', Lambda('x', Alias('w', 'f', Skip)), Skip)).kind ==
          error_kind::syntax);
    CHECK(eval(parse("letrec f x = x in let f = 1 in change f to 2 then f")) == Int(2));
}

TEST_CASE("every strategy but substitution has the same cells", "[stage7][engine][letrec]") {
    const contestant who = GENERATE(from_range(every_strategy()));
    const auto [text, answer] = GENERATE(table<const char*, const char*>({
        {"let y = 1 in let get = applyalias (fun x u -> x) y in change y to 5 then get 0", "5"},
        {"let f x y = change x to x + 1 then x in let g = f 0 in (g 0, g 0, f 0 0)", "(1, (2, 1))"},
        {"let f x y = change y to x then () in let a = 0 in applyalias (f 3) a; a", "3"},
        {"let x = 1 in x + (change x to true then 1)", "2"},
        {"let x = 1 in let y = x + 1 in change x to true then x + 1 / 0", "error: type"},
        {"let f x = 1;; let g x = f x;; change f to fun x y -> 2 then g 0 0", "2"},
        {"let x = 1;; let y alias x;; let f u = x;; change y to 3 then 0;; f 0", "3"},
        {"let r = ref 1;; r := 5;; let x = 0;; change x to !r then x", "5"},
        {"let a = 0 in letrec f n = change n to n + 1 then 0 in applyalias f a + a", "1"},
    }));
    CAPTURE(who, text);
    CHECK(outcome(text, who.chosen()) == (who.name() == "substitution" ? "error: stage" : answer));
}

TEST_CASE("a letrec's name is refused before any phrase runs", "[stage7][engine]") {
    const result ended = run("1;; letrec f x = x;; lambda u -> applyalias u f");
    CHECK(ended.values.empty());
    REQUIRE(ended.error);
    CHECK(ended.error->kind == error_kind::syntax);
    CHECK(ended.error->column == 47);
}

TEST_CASE("knots by assignment are freed, and change is a tail call", "[stage7][engine][limits]") {
    const std::string text =
        "letrec loop n = if n = 0 then 0 else let f = 0 in change f to fun x -> f then "
        "loop (n - 1) in loop " +
        std::to_string(300'000 / scale_down);
    for (const char* letrec : {"recursive-closure", "compiled"})
        CHECK(outcome(text, {.letrec = letrec,
                             .bounds = {.max_depth = 9, .max_memory = 10 << 20}}) == "0");
}

}  // namespace calc::tests
