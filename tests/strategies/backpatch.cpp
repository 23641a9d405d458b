#include "calc/strategies/backpatch.hpp"

#include <sstream>

#include "tests/catch.hpp"

using namespace calc::backpatch;

namespace {

// letrec f = lambda n -> if iszero n then 1 else n * f (n - 1) in f k
term factorial(int k) {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    return Letrec{'f', Lambda{'n', body}, Apply{Variable{'f'}, Constant{k}}};
}

// letrec f = lambda y -> f in f
term itself() { return Letrec{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}}; }

// The box that f is bound to in the closure's savedg.
Patch_Box saved_box(const expressed_value& closure) {
    return as<Patch_Box>(lookup('f', as<Closure>(closure).savedg));
}

}  // namespace

TEST_CASE("looking up a Patch_Box gives what it holds now", "[backpatch]") {
    const Patch_Box box{};
    const assignment g = {{'x', box}};
    *box.place = Int{1};
    CHECK(eval(Variable{'x'}, g) == Int{1});
}

TEST_CASE("a box holds nothing before it is filled, and reading it is an error", "[backpatch]") {
    const Patch_Box box{};
    CHECK_FALSE(box.place->has_value());
    CHECK_THROWS_AS(eval(Variable{'x'}, {{'x', box}}), std::runtime_error);
}

TEST_CASE("the box may be filled with any value", "[backpatch]") {
    CHECK(eval(Letrec{'x', Constant{1}, Variable{'x'}}, {}) == Int{1});
}

TEST_CASE("a backpatched function can call itself to any depth", "[backpatch]") {
    CHECK(eval(factorial(10), {}) == Int{3'628'800});
}

TEST_CASE("t1 runs before t2, and sees the empty box in place of an outer x", "[backpatch]") {
    const term t = Letrec{'x', Variable{'x'}, Constant{2}};
    CHECK_THROWS_AS(eval(t, {{'x', Nonrecursive{Int{1}}}}), std::runtime_error);
}

TEST_CASE("a letrec's t1 and t2 both see the bindings of g", "[backpatch]") {
    const term t = Letrec{'x', Variable{'k'}, Addition{Variable{'x'}, Variable{'k'}}};
    CHECK(eval(t, {{'k', Nonrecursive{Int{4}}}}) == Int{8});
}

TEST_CASE("the box holds a closure whose savedg binds f to that same box", "[backpatch]") {
    const Patch_Box box = saved_box(eval(itself(), {}));
    REQUIRE(box.place->has_value());
    CHECK(&*saved_box(box.place->value()).place == &*box.place);
}

TEST_CASE("each letrec that runs makes a box of its own", "[backpatch]") {
    const Patch_Box first = saved_box(eval(itself(), {}));
    const Patch_Box second = saved_box(eval(itself(), {}));
    CHECK(&*first.place != &*second.place);
}

TEST_CASE("comparing two backpatched closures does not loop", "[backpatch]") {
    const assignment g = {{'x', Nonrecursive{Int{1}}}};
    CHECK(eval(itself(), g) == eval(itself(), g));
    CHECK(eval(itself(), g) != eval(itself(), {{'x', Nonrecursive{Int{2}}}}));
}

TEST_CASE("printing a backpatched closure does not loop", "[backpatch]") {
    std::ostringstream printed;
    printed << eval(itself(), {});
    CHECK(printed.str().find("<cycle>") != std::string::npos);
}
