#include "calc/stages/data.hpp"

#include "tests/catch.hpp"

using namespace calc::data;

namespace {

// lambda n -> if n = 0 then at_zero else other (n - 1)
term count_down(bool at_zero, const name& other) {
    const term again = Apply{Variable{other}, Addition{Variable{'n'}, Constant{-1}}};
    return Lambda{'n', If{Comparison{Equal, Variable{'n'}, Constant{0}}, Boolean{at_zero}, again}};
}

}  // namespace

TEST_CASE("a Boolean is a constant that gives a Bool", "[stage5]") {
    CHECK(eval(Boolean{true}, {}) == Bool{true});
    CHECK(eval(Boolean{false}, {}) == Bool{false});
}

TEST_CASE("a comparison asks its relation of two numbers", "[stage5]") {
    const int n = GENERATE(1, 2, 3);
    const auto compared = [&](relation op) {
        return eval(Comparison{op, Constant{n}, Constant{2}}, {});
    };
    CHECK(compared(Equal) == Bool{n == 2});
    CHECK(compared(Unequal) == Bool{n != 2});
    CHECK(compared(Less) == Bool{n < 2});
    CHECK(compared(At_Most) == Bool{n <= 2});
    CHECK(compared(Greater) == Bool{n > 2});
    CHECK(compared(At_Least) == Bool{n >= 2});
    CHECK_THROWS_AS(eval(Comparison{Equal, Boolean{true}, Boolean{true}}, {}), std::domain_error);
}

TEST_CASE("Div and Mod round toward zero, and refuse to divide by it", "[stage5]") {
    CHECK(eval(Div{Constant{-7}, Constant{2}}, {}) == Int{-3});
    CHECK(eval(Mod{Constant{-7}, Constant{2}}, {}) == Int{-1});
    CHECK_THROWS_WITH(eval(Div{Constant{1}, Constant{0}}, {}), calc::tests::contains("zero"));
    CHECK_THROWS_WITH(eval(Mod{Constant{1}, Constant{0}}, {}), calc::tests::contains("zero"));
}

TEST_CASE("a Tuple gives a Pair, which Fst and Snd take apart", "[stage5]") {
    const term t = Tuple{Constant{1}, Boolean{true}};
    CHECK(eval(t, {}) == Pair{Int{1}, Bool{true}});
    CHECK(eval(Fst{t}, {}) == Int{1});
    CHECK(eval(Snd{t}, {}) == Bool{true});
    CHECK_THROWS_AS(eval(Fst{Constant{1}}, {}), std::domain_error);
}

TEST_CASE("both halves of a Tuple are evaluated, left first", "[stage5]") {
    CHECK_THROWS_WITH(eval(Tuple{Variable{'x'}, Variable{'y'}}, {}), "unbound variable 'x'");
    CHECK_THROWS_WITH(eval(Fst{Tuple{Constant{1}, Variable{'y'}}}, {}), "unbound variable 'y'");
}

TEST_CASE("the functions of a group can call each other", "[stage5]") {
    const term both = Tuple{Apply{Variable{'e'}, Constant{7}}, Apply{Variable{'o'}, Constant{7}}};
    const term t = Letrec_And{{{'e', count_down(true, 'o')}, {'o', count_down(false, 'e')}}, both};
    CHECK(eval(t, {}) == Pair{Bool{false}, Bool{true}});
}

TEST_CASE("each function of a group keeps its own savedg", "[stage5]") {
    const term calls_g = Let{'k', Constant{1}, Lambda{'y', Apply{Variable{'g'}, Variable{'k'}}}};
    const term pairs_up = Let{'k', Constant{2}, Lambda{'y', Tuple{Variable{'y'}, Variable{'k'}}}};
    const term t = Letrec_And{{{'f', calls_g}, {'g', pairs_up}}, Apply{Variable{'f'}, Constant{0}}};
    CHECK(eval(t, {}) == Pair{Int{1}, Int{2}});
}

TEST_CASE("the right sides of a group are evaluated without its names", "[stage5]") {
    const term t = Letrec_And{{{'f', count_down(true, 'f')}, {'g', Variable{'f'}}}, Constant{0}};
    CHECK_THROWS_WITH(eval(t, {}), "unbound variable 'f'");
}
