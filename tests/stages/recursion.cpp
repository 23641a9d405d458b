#include "calc/stages/recursion.hpp"

#include "tests/catch.hpp"

using namespace calc::recursion;

TEST_CASE("a let binds a Nonrecursive value", "[stage4]") {
    const term t = Let{'x', Constant{1}, Lambda{'y', Variable{'x'}}};
    CHECK(as<Closure>(eval(t, {})).savedg == assignment{{'x', Nonrecursive{Int{1}}}});
}

TEST_CASE("looking up a Recursive_Closure builds a closure whose savedg binds it", "[stage4]") {
    const Recursive_Closure rec_closure{'f', 'y', Variable{'f'}, {}};
    const expressed_value f = eval(Variable{'f'}, {{'f', rec_closure}});
    CHECK(f == Closure{'y', Variable{'f'}, {{'f', rec_closure}}});
}

TEST_CASE("a lookup extends the Recursive_Closure's savedg, and not g", "[stage4]") {
    const assignment savedg = {{'x', Nonrecursive{Int{1}}}};
    const Recursive_Closure rec_closure{'f', 'y', Variable{'x'}, savedg};
    const assignment g = {{'x', Nonrecursive{Int{2}}}, {'f', rec_closure}};
    CHECK(as<Closure>(eval(Variable{'f'}, g)).savedg == cons({'f', rec_closure}, savedg));
}

TEST_CASE("letrec lets a function see itself, with no cycle", "[stage4]") {
    const term t = Letrec{'f', Lambda{'y', Variable{'f'}}, Variable{'f'}};
    const auto [arg_var, body, savedg] = as<Closure>(eval(t, {}));
    const auto rec_closure = as<Recursive_Closure>(lookup('f', savedg));
    CHECK(rec_closure.self_var == 'f');
    CHECK(rec_closure.savedg.empty());  // This savedg does not bind f, so there is no cycle.
}

TEST_CASE("a recursive function can call itself to any depth", "[stage4]") {
    const term again = Apply{Variable{'f'}, Addition{Variable{'y'}, Constant{-1}}};
    const term body =
        If{Iszero{Variable{'y'}}, Variable{'x'}, Multiplication{Variable{'y'}, again}};
    const term t = Letrec{'f', Lambda{'y', body}, Apply{Variable{'f'}, Constant{10}}};
    CHECK(eval(t, {{'x', Nonrecursive{Int{1}}}}) == Int{3'628'800});
}

TEST_CASE("under letrec, f gives the same closure inside its body as outside", "[stage4]") {
    const term itself = Lambda{'y', Variable{'f'}};
    const term call = Apply{Variable{'f'}, Constant{0}};
    const assignment g = {{'f', Nonrecursive{Int{1}}}};
    CHECK(eval(Let{'f', itself, call}, g) == Int{1});
    CHECK(eval(Letrec{'f', itself, call}, g) == eval(Letrec{'f', itself, Variable{'f'}}, g));
}

TEST_CASE("a Recursive_Closure keeps the closure's savedg, which may be longer than g",
          "[stage4]") {
    const term made = Let{'k', Constant{3}, Lambda{'y', Variable{'k'}}};
    CHECK(eval(Letrec{'f', made, Apply{Variable{'f'}, Constant{0}}}, {}) == Int{3});
}

TEST_CASE("a letrec's t2 sees g, and not the closure's savedg", "[stage4]") {
    const term made = Let{'k', Constant{1}, Lambda{'y', Variable{'y'}}};
    CHECK(eval(Let{'k', Constant{5}, Letrec{'f', made, Variable{'k'}}}, {}) == Int{5});
}

TEST_CASE("a letrec's t1 must give a closure, and runs before the name is bound", "[stage4]") {
    CHECK_THROWS_AS(eval(Letrec{'x', Constant{1}, Constant{2}}, {}), std::domain_error);
    CHECK_THROWS_WITH(eval(Letrec{'x', Variable{'x'}, Constant{2}}, {}), "unbound variable 'x'");
}
