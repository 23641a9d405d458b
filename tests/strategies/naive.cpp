#include "calc/strategies/naive.hpp"

#include "tests/catch.hpp"

using namespace calc::naive;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

}  // namespace

TEST_CASE("a naive letrec binds its name to a closure", "[naive]") {
    const term t = Letrec{'f', Lambda{'y', Variable{'y'}}, Apply{Variable{'f'}, Constant{3}}};
    CHECK(eval(t, {}) == Int{3});
}

TEST_CASE("the second closure's savedg binds f to the first, whose savedg has no f", "[naive]") {
    const Closure original{'y', Variable{'f'}, {}};
    const term t = Letrec{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}};
    CHECK(eval(t, {}) == Closure{'y', Variable{'f'}, {{'f', Nonrecursive{original}}}});
}

TEST_CASE("two nested calls work, and the third finds f unbound", "[naive]") {
    CHECK(eval(factorial(1), {}) == Int{1});
    CHECK_THROWS_WITH(eval(factorial(2), {}), "unbound variable 'f'");
}

TEST_CASE("the third call finds an outer f, and gives a wrong answer with no error", "[naive]") {
    CHECK(eval(Let{'f', Lambda{'n', Constant{100}}, factorial(3)}, {}) == Int{600});
}

TEST_CASE("the second closure sees the first's savedg, and the letrec's t2 sees g", "[naive]") {
    const term made = Let{'k', Constant{3}, Lambda{'y', Variable{'k'}}};
    const assignment g = {{'k', Nonrecursive{Int{4}}}};
    CHECK(eval(Letrec{'f', made, Apply{Variable{'f'}, Constant{0}}}, g) == Int{3});
    CHECK(eval(Letrec{'f', made, Variable{'k'}}, g) == Int{4});
}

TEST_CASE("a naive letrec's t1 must give a closure, and runs before the name is bound", "[naive]") {
    CHECK_THROWS_AS(eval(Letrec{'x', Constant{1}, Constant{2}}, {}), std::domain_error);
    CHECK_THROWS_WITH(eval(Letrec{'x', Variable{'x'}, Constant{2}}, {}), "unbound variable 'x'");
}
