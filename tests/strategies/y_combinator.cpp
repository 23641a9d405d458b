#include "calc/strategies/y_combinator.hpp"

#include "tests/catch.hpp"

using namespace calc::y_combinator;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

}  // namespace

TEST_CASE("Z gives the value of a function that never uses its parameter",
          "[y-combinator][y_combinator]") {
    CHECK(eval(Apply{z_combinator(), Lambda{'f', Constant{1}}}, {}) == Int{1});
}

TEST_CASE("letrec is a let of Z, applied to the right side as a function of f",
          "[y-combinator][y_combinator]") {
    const term t1 = Lambda{'y', Variable{'f'}};
    const assignment g = {{'k', Nonrecursive{Int{1}}}};
    CHECK(eval(Letrec{'f', t1, Variable{'f'}}, g) ==
          eval(Apply{z_combinator(), Lambda{'f', t1}}, g));
}

TEST_CASE("a fixed point of Z can call itself to any depth", "[y-combinator][y_combinator]") {
    CHECK(eval(factorial(10), {}) == Int{3'628'800});
}

TEST_CASE("the names inside Z capture none of the program's", "[y-combinator][y_combinator]") {
    const term total = Addition{Variable{'h'}, Addition{Variable{'x'}, Variable{'v'}}};
    const assignment g = {
        {'h', Nonrecursive{Int{1}}}, {'x', Nonrecursive{Int{20}}}, {'v', Nonrecursive{Int{300}}}};
    CHECK(eval(Letrec{'f', total, Addition{Variable{'f'}, total}}, g) == Int{642});
}

TEST_CASE("inside the right side, f is a function even if the right side gives a number",
          "[y-combinator][y_combinator]") {
    CHECK(eval(Letrec{'f', Let{'k', Variable{'f'}, Constant{1}}, Variable{'f'}}, {}) == Int{1});
    const term t = Letrec{'f', Addition{Variable{'f'}, Constant{1}}, Constant{2}};
    CHECK_THROWS_WITH(eval(t, {}), "unhandled case: expected Int, but found Closure");
}

TEST_CASE("under Z, each call of f from the right side runs the right side again",
          "[y-combinator][y_combinator]") {
    const term t = Letrec{'f', Apply{Variable{'f'}, Constant{0}}, Constant{2}};
    CHECK_THROWS_AS(eval(t, {}), std::length_error);
}
