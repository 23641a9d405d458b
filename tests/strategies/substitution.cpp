#include "calc/strategies/substitution.hpp"

#include "tests/catch.hpp"

using namespace calc::substitution;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

}  // namespace

TEST_CASE("substitute replaces the one variable, and leaves the others", "[substitution]") {
    CHECK(substitute(Variable{'x'}, 'x', Constant{1}) == Constant{1});
    CHECK(substitute(Variable{'y'}, 'x', Constant{1}) == Variable{'y'});
    CHECK(substitute(Constant{2}, 'x', Constant{1}) == Constant{2});
}

TEST_CASE("substitute goes into every part of a term", "[substitution]") {
    const auto around = [](const term& part) -> term {
        const term test = Iszero{Addition{part, Multiplication{part, part}}};
        const term call = Apply{Lambda{'y', part}, Addition{Constant{2}, part}};
        return If{test, Let{'y', part, call}, Letrec{'f', part, Multiplication{Constant{3}, part}}};
    };
    CHECK(substitute(around(Variable{'x'}), 'x', Constant{1}) == around(Constant{1}));
}

TEST_CASE("substitute stops where the variable is bound again", "[substitution]") {
    const term x = Variable{'x'};
    CHECK(substitute(Lambda{'x', x}, 'x', Constant{1}) == Lambda{'x', x});
    CHECK(substitute(Let{'x', x, x}, 'x', Constant{1}) == Let{'x', Constant{1}, x});
    CHECK(substitute(Letrec{'x', x, x}, 'x', Constant{1}) == Letrec{'x', x, x});
    CHECK(substitute(Sealed{x}, 'x', Constant{1}) == Sealed{x});
}

TEST_CASE("a let replaces its variable with a value", "[substitution]") {
    const term two = Addition{Constant{1}, Constant{1}};
    CHECK(eval(Let{'x', two, Multiplication{Variable{'x'}, Variable{'x'}}}) == Int{4});
    CHECK(eval(Let{'x', Iszero{two}, Variable{'x'}}) == Bool{false});
    CHECK(eval(Let{'x', Iszero{Constant{0}}, Variable{'x'}}) == Bool{true});
    CHECK_THROWS_WITH(eval(Let{'x', Variable{'z'}, two}), "unbound variable 'z'");
}

TEST_CASE("a closure needs no savedg, since values are substituted into its body",
          "[substitution]") {
    const term curried = Lambda{'x', Lambda{'y', Variable{'x'}}};
    const term two = Addition{Constant{1}, Constant{1}};
    CHECK(eval(Apply{curried, two}) == Closure{'y', Constant{2}});
}

TEST_CASE("a call by substitution evaluates its argument first", "[substitution]") {
    CHECK_THROWS_WITH(eval(Apply{Variable{'f'}, Variable{'z'}}), "unbound variable 'z'");
}

TEST_CASE("a function can call itself to any depth by substitution", "[substitution]") {
    CHECK(eval(factorial(10)) == Int{3'628'800});
}

TEST_CASE("a letrec evaluates t1 before t2, and t1 may give any value", "[substitution]") {
    CHECK(eval(Letrec{'x', Constant{1}, Variable{'x'}}) == Int{1});
    CHECK_THROWS_WITH(eval(Letrec{'x', Variable{'z'}, Constant{2}}), "unbound variable 'z'");
}

TEST_CASE("inside the right side, each use of f runs the whole letrec again", "[substitution]") {
    const term t1 = Lambda{'y', Variable{'f'}};
    const term again = Sealed{Letrec{'f', t1, Variable{'f'}}};
    CHECK(eval(Letrec{'f', t1, Variable{'f'}}) == Closure{'y', again});
    CHECK_THROWS_AS(eval(Letrec{'x', Variable{'x'}, Constant{2}}), std::length_error);
}

TEST_CASE("a variable that is unbound in a function is not captured where it is called",
          "[substitution]") {
    const term call = Let{'z', Constant{1}, Apply{Variable{'f'}, Constant{0}}};
    CHECK_THROWS_WITH(eval(Let{'f', Lambda{'y', Variable{'z'}}, call}), "unbound variable 'z'");
    CHECK_THROWS_WITH(eval(Letrec{'f', Lambda{'y', Variable{'z'}}, call}), "unbound variable 'z'");
}
