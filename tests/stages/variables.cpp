#include "calc/stages/variables.hpp"

#include "tests/catch.hpp"

using namespace calc::variables;

namespace {

Nonrecursive holding(int n) { return Nonrecursive{cell<expressed_value>(Int{n})}; }

// change var to var + 1 then t
term incremented(const name& var, const term& t) {
    return Change{var, Addition{Variable{var}, Constant{1}}, t};
}

}  // namespace

TEST_CASE("a variable gives what its cell holds now", "[stage7]") {
    const Nonrecursive x = holding(1);
    const assignment g = {{'x', x}};
    *x.place = Int{2};
    CHECK(eval(Variable{'x'}, g) == Int{2});
}

TEST_CASE("Change stores a value in the cell, and then evaluates its last term", "[stage7]") {
    const Nonrecursive x = holding(1);
    CHECK(eval(incremented('x', Multiplication{Variable{'x'}, Constant{10}}), {{'x', x}}) ==
          Int{20});
    CHECK(*x.place == Int{2});  // x is still changed after the term has been evaluated.
    eval(incremented('x', incremented('x', Skip{})), {{'x', x}});
    CHECK(*x.place == Int{4});
}

TEST_CASE("Change touches only the newest binding of its name", "[stage7]") {
    const Nonrecursive outer = holding(1);
    CHECK(eval(Let{'x', Constant{5}, incremented('x', Variable{'x'})}, {{'x', outer}}) == Int{6});
    CHECK(*outer.place == Int{1});
}

TEST_CASE("Change evaluates t1 once, then looks up var, then evaluates t2 once", "[stage7]") {
    const Nonrecursive n = holding(0);
    const term counted = incremented('n', Variable{'n'});
    CHECK(eval(Change{'x', counted, counted}, {{'x', holding(0)}, {'n', n}}) == Int{2});
    CHECK(*n.place == Int{2});
    CHECK_THROWS_WITH(eval(Change{'x', Variable{'y'}, Skip{}}, {}), "unbound variable 'y'");
    CHECK_THROWS_WITH(eval(Change{'x', Skip{}, Skip{}}, {}), "unbound variable 'x'");
}

TEST_CASE("a let and a call each make a new cell", "[stage7]") {
    const Nonrecursive x = holding(1);
    const term body = incremented('y', Variable{'y'});
    CHECK(eval(Let{'y', Variable{'x'}, body}, {{'x', x}}) == Int{2});
    CHECK(eval(Apply{Lambda{'y', body}, Variable{'x'}}, {{'x', x}}) == Int{2});
    CHECK(*x.place == Int{1});
}

TEST_CASE("a closure shares the cells of its savedg", "[stage7]") {
    const term call = Apply{Variable{'f'}, Skip{}};
    const term reader = Lambda{'y', Variable{'x'}};
    CHECK(eval(Let{'f', reader, incremented('x', call)}, {{'x', holding(1)}}) == Int{2});
    const term counter = Let{'x', Constant{0}, Lambda{'y', incremented('x', Variable{'x'})}};
    CHECK(eval(Let{'f', counter, Tuple{call, call}}, {{'x', holding(7)}}) == Pair{Int{1}, Int{2}});
}

TEST_CASE("Alias gives a second name to the same cell", "[stage7]") {
    const assignment g = {{'x', holding(1)}};
    CHECK(eval(Alias{'y', 'x', incremented('y', Variable{'x'})}, g) == Int{2});
    CHECK(eval(Alias{'y', 'x', incremented('x', Variable{'y'})}, g) == Int{3});
}

TEST_CASE("Alias looks up var before t2 runs, and only shadows an older var_to_bind", "[stage7]") {
    const Nonrecursive y = holding(7);
    const term t = Alias{'y', 'x', Let{'x', Constant{5}, Variable{'y'}}};
    CHECK(eval(t, {{'x', holding(1)}, {'y', y}}) == Int{1});
    CHECK(*y.place == Int{7});
    CHECK_THROWS_WITH(eval(Alias{'y', 'x', Skip{}}, {}), "unbound variable 'x'");
}

TEST_CASE("Applyalias binds the parameter to the caller's cell", "[stage7]") {
    const Nonrecursive x = holding(1);
    const term f = Lambda{'y', incremented('y', Variable{'x'})};
    CHECK(eval(Applyalias{f, 'x'}, {{'x', x}}) == Int{2});  // x changes during the call.
    CHECK(*x.place == Int{2});
}

TEST_CASE("Applyalias finds the cell in g, and runs the body under savedg", "[stage7]") {
    const term f = Let{'x', Constant{5}, Lambda{'y', Tuple{Variable{'y'}, Variable{'x'}}}};
    CHECK(eval(Applyalias{f, 'x'}, {{'x', holding(1)}}) == Pair{Int{1}, Int{5}});
}

TEST_CASE("Applyalias finds the cell first, and then evaluates the function once", "[stage7]") {
    const term f = incremented('x', Lambda{'y', Variable{'y'}});
    CHECK(eval(Applyalias{f, 'x'}, {{'x', holding(1)}}) == Int{2});
    CHECK_THROWS_WITH(eval(Applyalias{Variable{'f'}, 'x'}, {}), "unbound variable 'x'");
    CHECK_THROWS_AS(eval(Applyalias{Constant{1}, 'x'}, {{'x', holding(1)}}), std::domain_error);
}

TEST_CASE("a name that letrec binds can be called, but has no cell", "[stage7]") {
    const term f = Lambda{'y', incremented('y', Skip{})};
    const assignment g = {{'x', holding(1)}};
    CHECK(eval(Letrec{'f', f, Sequence{Applyalias{Variable{'f'}, 'x'}, Variable{'x'}}}, g) ==
          Int{2});
    CHECK_THROWS_AS(eval(Letrec{'f', f, Change{'f', Skip{}, Skip{}}}, g), std::domain_error);
    CHECK_THROWS_AS(eval(Letrec{'f', f, Alias{'y', 'f', Skip{}}}, g), std::domain_error);
    CHECK_THROWS_AS(eval(Letrec{'f', f, Applyalias{f, 'f'}}, g), std::domain_error);
}

TEST_CASE("a function can call itself through a changed variable, with no letrec", "[stage7]") {
    const term again = Apply{Variable{'f'}, Addition{Variable{'n'}, Constant{-1}}};
    const term body = If{Iszero{Variable{'n'}}, Constant{1}, Multiplication{Variable{'n'}, again}};
    const term call = Apply{Variable{'f'}, Constant{5}};
    CHECK(eval(Let{'f', Skip{}, Change{'f', Lambda{'n', body}, call}}, {}) == Int{120});
}
