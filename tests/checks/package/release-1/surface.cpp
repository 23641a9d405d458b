// The rest of what version 1.0 promises. Like functions.cpp, this must never need a change.
#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#undef CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif

#include <calc/terms.hpp>
#include <sstream>
#include <unordered_set>

using namespace calc;

static_assert(!std::is_convertible_v<decltype(Iszero(Constant(0))), stage1::term>);
static_assert(!std::is_constructible_v<stage5::term, decltype(Fst(Tuple(Constant(1), Skip)))>);

TEST_CASE("what a constructor gives can become a term of any later stage") {
    const auto product = Let("width", Constant(6), Multiplication(Variable("width"), Constant(7)));
    const number bare = stage1::eval(product);
    CHECK(bare == 42);
    CHECK(stage2::eval(If(Iszero(product), Constant(0), product)) == Int(42));
    CHECK(stage6::eval(product).as_number() == bare);
}

TEST_CASE("a constructor can be passed about, and a term can be added to") {
    const auto twice = [](auto make, const stage4::term& t) -> stage4::term { return make(t, t); };
    stage4::term t;
    t = twice(Addition, Constant(2));
    t = Letrec(std::string("f"), Lambda('x', t), Apply(Variable('f'), t));
    CHECK(stage4::eval(t, {.letrec = "cyclic"}) == Int(4));
    CHECK(stage4::parse(to_string(t, syntax_kind::ocaml)) == t);
}

TEST_CASE("the constructors of stages 5 and 6") {
    const stage5::term pair = Tuple(Division(Constant(1), Constant(3)), Boolean(true));
    CHECK(stage5::eval(Comparison(At_Most, Fst(pair), Constant(0))) == Bool(false));
    CHECK(stage5::eval(Snd(pair)).to_string() == "true");
    const stage6::term t =
        Let('r', Ref(Skip), Sequence(Assign(Variable('r'), Constant(1)), Deref(Variable('r'))));
    CHECK(stage6::eval(t) == Int(1));
    std::ostringstream out;
    out << stage6::term(Ref(Skip)) << ' ' << stage6::eval(Skip) << ' ' << Bool(true);
    CHECK(out.str() == "Ref Skip () true");
}

TEST_CASE("numbers, names, limits and errors") {
    CHECK((number("-2") / 6).denominator() == 3);
    CHECK(std::unordered_set<name>{'x', "x", name::fresh("x")}.size() == 2);
    CHECK(Int::noun != Bool::noun);
    const result ended = run("letrec f n = f n in f 0", {.bounds = {.max_steps = 100}});
    CHECK(to_string(ended.error.value().kind) == "limit");
    CHECK_THROWS_AS(stage2::parse("lambda x -> x"), error);
    CHECK(!version().empty());
}
