#include "calc/stages/booleans.hpp"

#include "tests/catch.hpp"

using namespace calc::booleans;

TEST_CASE("arithmetic now gives an Int", "[stage2]") {
    const term t = Let{'x', Constant{3}, Multiplication{Variable{'x'}, Variable{'y'}}};
    CHECK(eval(Addition{t, Constant{1}}, {{'y', Int{2}}}) == Int{7});
}

TEST_CASE("iszero gives a Bool", "[stage2]") {
    CHECK(eval(Iszero{Constant{0}}, {}) == Bool{true});
    CHECK(eval(Iszero{Constant{-1}}, {}) == Bool{false});
    CHECK(eval(Iszero{Variable{'n'}}, {{'n', Int{5}}}) == Bool{false});
}

TEST_CASE("an if gives the value of the branch that its test picks", "[stage2]") {
    const term t = If{Variable{'b'}, Constant{1}, Constant{2}};
    CHECK(eval(t, {{'b', Bool{true}}}) == Int{1});
    CHECK(eval(t, {{'b', Bool{false}}}) == Int{2});
}

TEST_CASE("the other branch is not evaluated", "[stage2]") {
    const term unbound = Variable{'z'};
    CHECK(eval(If{Iszero{Constant{0}}, Constant{1}, unbound}, {}) == Int{1});
    CHECK(eval(If{Iszero{Constant{5}}, unbound, Constant{2}}, {}) == Int{2});
}

TEST_CASE("a variable may be bound to a Bool", "[stage2]") {
    CHECK(eval(Let{'b', Iszero{Constant{0}}, Variable{'b'}}, {}) == Bool{true});
}

TEST_CASE("a value of the wrong type, such as a Bool in a sum, is an error", "[stage2]") {
    const term yes = Iszero{Constant{0}};
    CHECK_THROWS_AS(eval(Addition{Constant{1}, yes}, {}), std::domain_error);
    CHECK_THROWS_AS(eval(Iszero{yes}, {}), std::domain_error);
    CHECK_THROWS_AS(eval(If{Constant{0}, Constant{1}, Constant{2}}, {}), std::domain_error);
}

TEST_CASE("Iszero{Iszero{t}} is only a copy in C++; to nest, write term{Iszero{t}}", "[stage2]") {
    const term t = Constant{0};
    CHECK(Iszero{Iszero{t}} == Iszero{t});
    CHECK(is<Iszero>(Iszero{term{Iszero{t}}}.t1));
}
