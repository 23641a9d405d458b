#include "calc/strategies/cyclic.hpp"

#include <sstream>

#include "tests/catch.hpp"

using namespace calc::cyclic;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

// letrec f = lambda y -> f in f
term itself() { return Letrec{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}}; }

}  // namespace

TEST_CASE("a cyclic letrec binds its name to a closure", "[cyclic]") {
    const term t = Letrec{'f', Lambda{'y', Variable{'y'}}, Apply{Variable{'f'}, Constant{3}}};
    CHECK(eval(t, {}) == Int{3});
}

TEST_CASE("a cyclic closure can call itself to any depth", "[cyclic]") {
    CHECK(eval(factorial(1), {}) == Int{1});
    CHECK(eval(factorial(10), {}) == Int{3'628'800});
}

TEST_CASE("savedg binds f to a closure that has that same savedg", "[cyclic]") {
    const auto outer = as<Closure>(eval(itself(), {}));
    const auto inner = as<Closure>(as<Nonrecursive>(lookup('f', outer.savedg)).value);
    // Equal addresses show that the two lists share their first binding, and are not just equal.
    CHECK(&*inner.savedg.begin() == &*outer.savedg.begin());
}

TEST_CASE("the cyclic closure sees its savedg, and the letrec's t2 sees g", "[cyclic]") {
    const term made = Let{'k', Constant{3}, Lambda{'y', Variable{'k'}}};
    const assignment g = {{'k', Nonrecursive{Int{4}}}};
    CHECK(eval(Letrec{'f', made, Apply{Variable{'f'}, Constant{0}}}, g) == Int{3});
    CHECK(eval(Letrec{'f', made, Variable{'k'}}, g) == Int{4});
}

TEST_CASE("making the cycle changes no binding that was there before", "[cyclic]") {
    const assignment g = {{'f', Nonrecursive{Int{1}}}};
    CHECK(eval(factorial(3), g) == Int{6});
    CHECK(g == assignment{{'f', Nonrecursive{Int{1}}}});
}

TEST_CASE("t1 runs before the cycle is made, and must give a closure", "[cyclic]") {
    CHECK_THROWS_AS(eval(Letrec{'x', Constant{1}, Constant{2}}, {}), std::domain_error);
    CHECK_THROWS_WITH(eval(Letrec{'x', Variable{'x'}, Constant{2}}, {}), "unbound variable 'x'");
}

TEST_CASE("comparing two cyclic closures does not loop", "[cyclic]") {
    const assignment g = {{'x', Nonrecursive{Int{1}}}};
    CHECK(eval(itself(), g) == eval(itself(), g));
    CHECK(eval(itself(), g) != eval(itself(), {{'x', Nonrecursive{Int{2}}}}));
}

TEST_CASE("printing a cyclic closure does not loop", "[cyclic]") {
    std::ostringstream printed;
    printed << eval(itself(), {});
    CHECK(printed.str() ==
          "Closure ('y', Variable 'f', [('f', Nonrecursive (Closure ('y', Variable 'f', "
          "[<cycle>])))])");
}
