#include "calc/stages/arithmetic.hpp"

#include "tests/catch.hpp"

using namespace calc::arithmetic;

TEST_CASE("a constant is its own value", "[stage1]") { CHECK(eval(Constant{-7}, {}) == -7); }

TEST_CASE("a product multiplies the values of its two terms", "[stage1]") {
    CHECK(eval(Multiplication{Constant{6}, Constant{7}}, {}) == 42);
}

TEST_CASE("a sum adds the values of its two terms", "[stage1]") {
    const term t = Addition{Constant{2}, Multiplication{Constant{3}, Constant{4}}};
    CHECK(eval(t, {}) == 14);
}

TEST_CASE("a variable has the value of its newest binding", "[stage1]") {
    const assignment g = {{'x', 1}, {'y', 2}, {'x', 3}};
    CHECK(eval(Variable{'x'}, g) == 1);
    CHECK(eval(Addition{Variable{'y'}, Variable{'y'}}, g) == 4);
    CHECK_THROWS_WITH(eval(Variable{'z'}, g), "unbound variable 'z'");
}

TEST_CASE("a let binds its variable in t2", "[stage1]") {
    const term product = Multiplication{Variable{'x'}, Variable{'y'}};
    const term t = Let{'x', Constant{1}, Let{'y', Addition{Variable{'x'}, Constant{2}}, product}};
    CHECK(eval(t, {}) == 3);
}

TEST_CASE("a let evaluates t1 under the old assignment", "[stage1]") {
    const term t = Let{'x', Addition{Variable{'x'}, Constant{10}}, Variable{'x'}};
    CHECK(eval(t, {{'x', 1}}) == 11);
    CHECK_THROWS_WITH(eval(t, {}), "unbound variable 'x'");
}

TEST_CASE("a let's variable is not in scope after the let", "[stage1]") {
    const term t = Addition{Let{'x', Constant{20}, Variable{'x'}}, Variable{'x'}};
    CHECK(eval(t, {{'x', 1}}) == 21);
}

TEST_CASE("t1 is evaluated before t2", "[stage1]") {
    CHECK_THROWS_WITH(eval(Addition{Variable{'a'}, Variable{'b'}}, {}), "unbound variable 'a'");
    CHECK_THROWS_WITH(eval(Multiplication{Variable{'a'}, Variable{'b'}}, {}),
                      "unbound variable 'a'");
}

TEST_CASE("an integer does not wrap around", "[stage1]") {
    const term t = Multiplication{Variable{'x'}, Variable{'x'}};
    CHECK(eval(t, {{'x', 3'037'000'499}}) == 9'223'372'030'926'249'001);
    CHECK_THROWS_AS(eval(t, {{'x', 3'037'000'500}}), std::overflow_error);
}
