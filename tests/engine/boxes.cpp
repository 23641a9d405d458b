// Stage 6: Ref, Deref, Assign, Sequence and Skip.
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(can_hold<stage6, decltype(Ref(Constant(1)))>);

STAGE_TEST(6, "a box gives what was last put in it") {
    CHECK(eval(Deref(Ref(Constant(1)))) == Int(1));
    const term t = Let('r', Ref(Constant(1)),
                       Sequence(Assign(Variable('r'), Constant(2)), Deref(Variable('r'))));
    CHECK(eval(t) == Int(2));
}

STAGE_TEST(6, "boxes and unit print") {
    CHECK(eval(Ref(Ref(Constant(1)))).to_string() == "ref (ref 1)");
    CHECK(eval(Skip).to_string() == "()");
    CHECK(eval(Assign(Ref(Constant(1)), Constant(2))).to_string() == "()");
}

STAGE_TEST(6, "two names can share a box, and each ref makes a new one") {
    const term t = parse("let a = ref 1 in let b = a in let c = ref 1 in b := 2; (!a, !c)");
    CHECK(eval(t).to_string() == "(2, 1)");
}

STAGE_TEST(6, "a closure keeps its box between calls") {
    const term t =
        parse("let next = let n = ref 0 in lambda u -> n := !n + 1; !n in next (); next ()");
    CHECK(eval(t) == Int(2));
}

STAGE_TEST(6, "an argument's effect comes before the function's") {
    CHECK(eval(parse("let r = ref 0 in (r := 1; lambda x -> !r) (r := 2)")) == Int(1));
}

STAGE_TEST(6, "only a box can be read or changed") {
    CHECK(failure(Deref(Constant(1))).kind == error_kind::type);
    CHECK(failure(Assign(Constant(1), Variable('x'))).kind == error_kind::type);
}

STAGE_TEST(6, "a knot can be tied by hand") {
    const term t =
        parse("let r = ref 0 in r := (lambda n -> if n = 0 then 1 else n * !r (n - 1)); !r 5");
    CHECK(eval(t) == Int(120));
}

STAGE_TEST(6, "a box that reaches itself is labelled") {
    CHECK(eval(parse("let r = ref 0 in r := (1, r); r")).to_string() == "#0=ref (1, #0#)");
    const term two = parse("let a = ref 0 in let b = ref 0 in a := (1, a); b := (2, b); (a, b)");
    CHECK(eval(two).to_string() == "(#0=ref (1, #0#), #1=ref (2, #1#))");
}

STAGE_TEST(6, "a box that is only shared has no label") {
    CHECK(eval(parse("let r = ref 1 in (r, r)")).to_string() == "(ref 1, ref 1)");
}

STAGE_TEST(6, "a long ring of boxes is freed") {
    const term t = parse(
        "letrec wrap n r = if n = 0 then r else wrap (n - 1) (ref r) in "
        "let r = ref 0 in r := wrap 100000 r; 7");
    CHECK(eval(t) == Int(7));
}

}  // namespace calc::tests
