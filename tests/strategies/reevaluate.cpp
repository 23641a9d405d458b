#include "calc/strategies/reevaluate.hpp"

#include "tests/catch.hpp"

using namespace calc::reevaluate;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

}  // namespace

TEST_CASE("looking up an Unevaluated evaluates its term", "[reevaluate]") {
    const Unevaluated later{'x', Addition{Constant{1}, Constant{2}}, {}};
    CHECK(eval(Variable{'x'}, {{'x', later}}) == Int{3});
}

TEST_CASE("an Unevaluated runs under its savedg, with self_var bound again", "[reevaluate]") {
    const assignment savedg = {{'x', Nonrecursive{Int{1}}}};
    const Unevaluated later{'f', Lambda{'y', Variable{'x'}}, savedg};
    const assignment g = {{'x', Nonrecursive{Int{2}}}, {'f', later}};
    CHECK(as<Closure>(eval(Variable{'f'}, g)).savedg == cons({'f', later}, savedg));
}

TEST_CASE("letrec stores t1 and g in an Unevaluated, with no cycle", "[reevaluate]") {
    const assignment g = {{'k', Nonrecursive{Int{1}}}};
    const term t = Letrec{'x', Variable{'k'}, Lambda{'y', Constant{0}}};
    CHECK(as<Closure>(eval(t, g)).savedg == cons({'x', Unevaluated{'x', Variable{'k'}, g}}, g));
}

TEST_CASE("a reevaluated function can call itself to any depth", "[reevaluate]") {
    CHECK(eval(factorial(10), {}) == Int{3'628'800});
}

TEST_CASE("with no lookup, the right side never runs", "[reevaluate]") {
    CHECK(eval(Letrec{'x', Variable{'z'}, Constant{2}}, {}) == Int{2});
    CHECK_THROWS_WITH(eval(Letrec{'x', Variable{'z'}, Variable{'x'}}, {}), "unbound variable 'z'");
}

TEST_CASE("with two lookups, the right side runs twice", "[reevaluate]") {
    const Unevaluated later{'f', Let{'k', Constant{3}, Lambda{'y', Variable{'k'}}}, {}};
    const assignment g = {{'f', later}};
    const auto first = as<Closure>(eval(Variable{'f'}, g));
    const auto second = as<Closure>(eval(Variable{'f'}, g));
    CHECK(first == second);
    CHECK(&*first.savedg.begin() != &*second.savedg.begin());  // Each run made a binding for k.
}

TEST_CASE("a right side that needs its own value is reevaluated without end", "[reevaluate]") {
    CHECK_THROWS_AS(eval(Letrec{'x', Variable{'x'}, Variable{'x'}}, {}), std::length_error);
}
