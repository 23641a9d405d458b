// Tests of mine.hpp. notes/8b-your-own-increment.md explains them, and shows how to build them.
#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <calc/stages/recursion.hpp>
#include <calc/testing.hpp>
#include <fstream>

#include "mine.hpp"

using namespace calc::mine;
using calc::convert, calc::counterexample, calc::outcome, calc::parse;

TEST_CASE("examples") {
    CHECK(eval(parse<term>("let x = 5 in Subtraction (x, 3)"), {}) == Int{2});
    CHECK(eval(parse<term>("letrec f n = if iszero n then 0 else 2 + f (n - 1) in f 3"), {}) ==
          Int{6});
}

TEST_CASE("Subtraction (a, b) means a + -1 * b") {
    CHECK_FALSE(counterexample<term>([](const term& t) {
        if (!is<Subtraction>(t)) return true;
        const auto& [t1, t2] = as<Subtraction>(t);
        const term sum = Addition{t1, Multiplication{Constant{-1}, t2}};
        return outcome([&] { return eval(t, {}); }) == outcome([&] { return eval(sum, {}); });
    }));
}

TEST_CASE("stage 4's programs mean what they did") {
    CHECK_FALSE(counterexample<calc::recursion::term>([](const auto& old) {
        return outcome([&] { return eval(convert<term>(old), {}); }) ==
               outcome([&] { return calc::recursion::eval(old, {}); });
    }));
}

TEST_CASE("picture") {
    const term t = parse<term>("letrec f n = lambda u -> f in f 1");
    std::ofstream file("knot.dot");
    file << calc::to_dot(eval(t, {}));
    CHECK(file.good());
}
