#include "calc/stages/function_assignments.hpp"

#include "tests/catch.hpp"

using namespace calc::function_assignments;

TEST_CASE("any function from names to values is an assignment", "[stage4][assignments]") {
    const assignment g = [](const name& var) { return Int{var.text().size()}; };
    CHECK(eval(Addition{Variable{'x'}, Variable{"four"}}, g) == Int{5});
    CHECK_THROWS_WITH(eval(Variable{'x'}, {}), "unbound variable 'x'");
}

TEST_CASE("extend binds one name, and looks up other names in g", "[stage4][assignments]") {
    const assignment g = extend('x', Int{1}, extend('y', Int{2}, extend('x', Int{3}, {})));
    CHECK(g('x') == Int{1});
    CHECK(g('y') == Int{2});
    CHECK_THROWS_WITH(g('z'), "unbound variable 'z'");
}

TEST_CASE("savedg is a function, which takes a name and returns its value",
          "[stage4][assignments]") {
    const term t = Let{'x', Constant{1}, Lambda{'y', Variable{'x'}}};
    CHECK(as<Closure>(eval(t, {})).savedg('x') == Int{1});
}

TEST_CASE("f can be looked up in its own savedg to any depth", "[stage4][assignments]") {
    const term t = Letrec{'f', Lambda{'y', Variable{'x'}}, Variable{'f'}};
    auto f = as<Closure>(eval(t, extend('x', Int{1}, {})));
    for (int depth = 0; depth < 10; ++depth) f = as<Closure>(f.savedg('f'));
    CHECK(f.body == Variable{'x'});
    CHECK(f.savedg('x') == Int{1});
}

TEST_CASE("the function sees its savedg, and the letrec's t2 sees g", "[stage4][assignments]") {
    const term made = Let{'k', Constant{1}, Lambda{'y', Variable{'k'}}};
    const assignment g = extend('k', Int{5}, {});
    CHECK(eval(Letrec{'f', made, Apply{Variable{'f'}, Constant{0}}}, g) == Int{1});
    CHECK(eval(Letrec{'f', made, Variable{'k'}}, g) == Int{5});
}

TEST_CASE("a recursive savedg is freed with its closure", "[stage4][assignments]") {
    // The assignment below holds a copy of `witness`, so use_count shows whether it still exists.
    const auto witness = std::make_shared<int>(1);
    const term t = Letrec{'f', Lambda{'y', Variable{'f'}}, Apply{Variable{'f'}, Constant{0}}};
    expressed_value f = eval(t, [witness](const name&) { return Int{*witness}; });
    CHECK(witness.use_count() > 1);
    f = Int{0};
    CHECK(witness.use_count() == 1);
}

TEST_CASE("closures cannot be compared, since savedg is a function", "[stage4][assignments]") {
    STATIC_REQUIRE(!std::equality_comparable<Closure>);
    const expressed_value f = eval(Lambda{'y', Variable{'y'}}, {});
    CHECK(f != Int{1});
    CHECK_THROWS_AS(f == eval(Lambda{'y', Variable{'y'}}, {}), std::invalid_argument);
}
