// Tests of the plain stage 4, in a project of its own. They need no library.
#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <calc/stages/recursion.hpp>
#include <calc/strategies/reevaluate.hpp>

using namespace calc::recursion;

TEST_CASE("a closure is a value that can be taken apart") {
    const term t = Letrec{'f', Lambda{'y', Addition{Variable{'x'}, Variable{'y'}}}, Variable{'f'}};
    const assignment g = {{'x', Nonrecursive{Int{1}}}};

    const expressed_value v = eval(t, g);
    const auto& [arg_var, body, savedg] = as<Closure>(v);
    CHECK(arg_var == 'y');
    CHECK(is<Addition>(body));
    CHECK(as<Recursive_Closure>(lookup('f', savedg)).self_var == 'f');
    CHECK(eval(Apply{t, Constant{2}}, g) == Int{3});
    CHECK(eval(t, g) != eval(t, {{'x', Nonrecursive{Int{2}}}}));
    CHECK_THROWS_AS(eval(Variable{'z'}, {}), std::exception);
}

TEST_CASE("a strategy is another stage 4, in a namespace of its own") {
    namespace lazy = calc::reevaluate;
    const lazy::term t = lazy::Letrec{'x', lazy::Variable{'z'}, lazy::Constant{2}};
    CHECK(lazy::eval(t, {}) == lazy::Int{2});
    CHECK_THROWS_AS(eval(Letrec{'x', Variable{'z'}, Constant{2}}, {}), std::exception);
}
