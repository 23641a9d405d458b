// Stage 5: Boolean, Comparison, Division, Tuple, Fst, Snd and letrec ... and ...
#include "tests/support/stage_test.hpp"

namespace calc::tests {

static_assert(can_hold<stage5, decltype(Tuple(Constant(1), Constant(2)))>);
static_assert(!can_hold<stage5, decltype(Ref(Constant(1)))>);
static_assert(!can_hold<stage4, decltype(Letrec_And({{'x', Constant(1)}}, Constant(1)))>);
static_assert(!can_hold<stage5, decltype(Letrec_And({{'x', Skip}}, Constant(1)))>);
static_assert(can_hold<stage6, decltype(Letrec_And({{'x', Constant(1)}}, Skip))>);
static_assert(!std::is_constructible_v<stage5::term, stage6::term>);

STAGE_TEST(5, "true and false") {
    CHECK(eval(If(Boolean(false), Constant(1), Constant(2))) == Int(2));
    CHECK(eval(parse("not false && (false || true)")) == Bool(true));
}

STAGE_TEST(5, "&& and || stop once they know the answer") {
    CHECK(eval(parse("false && nowhere")) == Bool(false));
    CHECK(eval(parse("true || nowhere")) == Bool(true));
}

STAGE_TEST(5, "each comparison of a smaller, an equal and a larger number") {
    const auto against_two = [&](relation op) {
        std::string marks;
        for (const int n : {1, 2, 3}) {
            marks += eval(Comparison(op, Constant(n), Constant(2))) == Bool(true) ? 'T' : 'F';
        }
        return marks;
    };
    CHECK(against_two(Equal) == "FTF");
    CHECK(against_two(Unequal) == "TFT");
    CHECK(against_two(Less) == "TFF");
    CHECK(against_two(At_Most) == "TTF");
    CHECK(against_two(Greater) == "FFT");
    CHECK(against_two(At_Least) == "FTT");
}

STAGE_TEST(5, "only numbers are compared") {
    CHECK(failure(Comparison(Equal, Boolean(true), Boolean(true))).kind == error_kind::type);
}

STAGE_TEST(5, "division is exact") {
    CHECK(eval(Division(Constant(2), Constant(-6))).to_string() == "-1/3");
    CHECK(eval(parse("1 / 3 + 2 / 3")) == Int(1));
    CHECK(eval(parse("1 / 3 < 1 / 2")) == Bool(true));
    CHECK(failure(Division(Constant(1), Constant(0))).kind == error_kind::division_by_zero);
}

STAGE_TEST(5, "a pair and its parts") {
    CHECK(eval(Tuple(Constant(1), Boolean(true))).to_string() == "(1, true)");
    CHECK(eval(Fst(Tuple(Constant(1), Constant(2)))) == Int(1));
    CHECK(eval(Snd(Tuple(Constant(1), Constant(2)))) == Int(2));
    CHECK(failure(Fst(Constant(1))).kind == error_kind::type);
}

STAGE_TEST(5, "a pair is evaluated from left to right") {
    CHECK(failure(parse("(1 / 0, nowhere)")).kind == error_kind::division_by_zero);
}

STAGE_TEST(5, "a program may bind the built-in names") {
    CHECK(eval(parse("let true = 1 in let fst x = x + true in fst 2")) == Int(3));
}

STAGE_TEST(5, "the functions of a group call each other") {
    const term t = parse(
        "letrec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1) "
        "in (even 10, odd 10)");
    CHECK(eval(t).to_string() == "(true, false)");
}

STAGE_TEST(5, "a group is built from a list of bindings") {
    const auto member = [](name other, bool at_zero) {
        const term again = Apply(Variable(other), Addition(Variable('n'), Constant(-1)));
        return Lambda('n', If(Iszero(Variable('n')), Boolean(at_zero), again));
    };
    const term t = Letrec_And({{"even", member("odd", true)}, {"odd", member("even", false)}},
                              Apply(Variable("even"), Constant(7)));
    CHECK(eval(t) == Bool(false));
    CHECK(parse(to_string(t)) == t);
}

TEST_CASE("a group needs bindings, each with a name of its own", "[stage5][engine]") {
    CHECK_THROWS_AS(Letrec_And({}, Constant(1)), error);
    CHECK_THROWS_WITH(Letrec_And({{'f', Constant(1)}, {'f', Constant(2)}}, Constant(1)),
                      contains("bound twice"));
}

STAGE_TEST(5, "a list of a million pairs prints and is freed") {
    const int length = 1'000'000 / scale_down;
    const std::string printed =
        outcome("letrec grow n list = if n = 0 then list else grow (n - 1) (1, list) in grow " +
                    std::to_string(length) + " 0",
                chosen);
    const bool is_whole = printed == repeated("(1, ", length) + "0" + repeated(")", length);
    CAPTURE(printed.substr(0, 40));
    CHECK(is_whole);
}

}  // namespace calc::tests
