#include "calc/stages/functions.hpp"

#include "tests/catch.hpp"

using namespace calc::functions;

TEST_CASE("a lambda saves g, and does not evaluate its body", "[stage3]") {
    const assignment g = {{'x', Int{1}}};
    const auto [arg_var, body, savedg] = as<Closure>(eval(Lambda{'y', Variable{'z'}}, g));
    CHECK(arg_var == 'y');
    CHECK(body == Variable{'z'});
    CHECK(savedg == g);
}

TEST_CASE("two closures of one lambda are equal only if their savedg is equal", "[stage3]") {
    const term t = Lambda{'y', Variable{'x'}};
    CHECK(eval(t, {{'x', Int{1}}}) == eval(t, {{'x', Int{1}}}));
    CHECK(eval(t, {{'x', Int{1}}}) != eval(t, {{'x', Int{2}}}));
}

TEST_CASE("an application binds arg_var to the argument's value", "[stage3]") {
    const term twice = Lambda{'y', Addition{Variable{'y'}, Variable{'y'}}};
    CHECK(eval(Apply{twice, Constant{21}}, {{'y', Int{0}}}) == Int{42});
}

TEST_CASE("the body sees savedg, and not the caller's g", "[stage3]") {
    const Closure f{'y', Addition{Variable{'x'}, Variable{'y'}}, {{'x', Int{1}}}};
    const assignment g = {{'x', Int{100}}, {'f', f}};
    CHECK(eval(Apply{Variable{'f'}, Constant{2}}, g) == Int{3});
}

TEST_CASE("the argument sees the caller's g, and not savedg", "[stage3]") {
    const Closure f{'y', Variable{'y'}, {{'x', Int{1}}}};
    const assignment g = {{'x', Int{100}}, {'f', f}};
    CHECK(eval(Apply{Variable{'f'}, Variable{'x'}}, g) == Int{100});
}

TEST_CASE("a closure that a call returns keeps that call's parameter in its savedg", "[stage3]") {
    const term add = Lambda{'a', Lambda{'b', Addition{Variable{'a'}, Variable{'b'}}}};
    const expressed_value add_one = eval(Apply{add, Constant{1}}, {});
    CHECK(as<Closure>(add_one).savedg == assignment{{'a', Int{1}}});
    CHECK(eval(Apply{Variable{'f'}, Constant{5}}, {{'f', add_one}}) == Int{6});
}

TEST_CASE("a let does not put a function into its own savedg", "[stage3]") {
    const term t = Let{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}};
    CHECK(as<Closure>(eval(t, {})).savedg.empty());
}

TEST_CASE("the argument is evaluated, even if the body ignores it", "[stage3]") {
    const term t = Apply{Lambda{'y', Constant{1}}, Variable{'z'}};
    CHECK_THROWS_WITH(eval(t, {}), "unbound variable 'z'");
}

TEST_CASE("only a closure can be applied", "[stage3]") {
    CHECK_THROWS_AS(eval(Apply{Constant{1}, Constant{2}}, {}), std::domain_error);
}
