// The helpers, through stage 4.
#include <range/v3/algorithm/equal.hpp>
#include <range/v3/view/map.hpp>
#include <sstream>
#include <thread>

#include "calc/stages/function_assignments.hpp"
#include "calc/stages/recursion.hpp"
#include "tests/catch.hpp"

namespace calc::recursion {
namespace {

using Catch::Detail::stringify;

constexpr int too_deep = 300'000;

term long_sum(int length) {
    term t = Constant{0};
    for (int i = 0; i < length; ++i) t = Addition{std::move(t), Constant{1}};
    return t;
}

TEST_CASE("a stage's << does not get in the way of std::endl", "[helpers]") {
    std::ostringstream out;
    out << term(Constant{1}) << std::endl;
    CHECK(out.str() == "Constant 1\n");
}

TEST_CASE("terms, values and assignments print as in OCaml", "[helpers]") {
    const assignment g = {{'x', Nonrecursive{Int{-1}}}, {"done", Nonrecursive{Bool{true}}}};
    CHECK(stringify(eval(Lambda{'y', Variable{'x'}}, g)) ==
          "Closure ('y', Variable 'x', "
          "[('x', Nonrecursive (Int (-1))); (\"done\", Nonrecursive (Bool true))])");
    CHECK(stringify(Iszero{Constant{-2}}) == "Iszero (Constant (-2))");
    CHECK(stringify(assignment{}) == "[]");
    CHECK(stringify(g.front()) == "('x', Nonrecursive (Int (-1)))");
    CHECK(stringify(Variable{'\''}) == "Variable '\\''");
    CHECK(stringify(function_assignments::Closure{'y', {}, {}}) ==
          "Closure ('y', Constant 0, <fun>)");
}

TEST_CASE("a list is a range, newest first, that shares its tail", "[helpers]") {
    STATIC_REQUIRE(ranges::forward_range<assignment>);
    const assignment g = {{'x', Nonrecursive{Int{1}}}, {'y', Nonrecursive{Int{2}}}};
    const assignment longer = cons({'z', Nonrecursive{Int{3}}}, g);
    CHECK(ranges::equal(longer | ranges::views::keys, std::vector<name>{'z', 'x', 'y'}));
    CHECK(&*ranges::next(longer.begin()) == &g.front());
    CHECK(longer != g);
    CHECK(assignment{g.front()} != g);
}

TEST_CASE("as names both constructors when it fails", "[helpers]") {
    CHECK_THROWS_WITH(as<Closure>(eval(Constant{1}, {})),
                      "unhandled case: expected Closure, but found Int");
}

TEST_CASE("a sum may be given a part of itself", "[helpers]") {
    term t = Addition{Iszero{Constant{1}}, Constant{2}};
    t = as<Addition>(t).t1;
    CHECK(t == Iszero{Constant{1}});
}

TEST_CASE("each operation on integers is checked", "[helpers]") {
    const integer least = INT64_MIN;
    CHECK(least + INT64_MAX == -1);
    CHECK_THROWS_AS(least + -1, std::overflow_error);
    CHECK_THROWS_AS(least - 1, std::overflow_error);
    CHECK_THROWS_AS(-1 * least, std::overflow_error);
    CHECK_THROWS_AS(-least, std::overflow_error);
    CHECK_THROWS_AS(Constant{UINT64_MAX}, std::overflow_error);
}

TEST_CASE("endless recursion throws, on any thread", "[helpers]") {
    const term call = Apply{Variable{'f'}, Constant{0}};
    const term t = Letrec{'f', Lambda{'y', call}, call};
    CHECK_THROWS_AS(eval(t, {}), std::length_error);
    std::thread([&] { CHECK_THROWS_AS(eval(t, {}), std::length_error); }).join();
}

TEST_CASE("a term too deep to walk can still be built and freed", "[helpers]") {
    CHECK(eval(long_sum(500), {}) == Int{500});
    const term t = long_sum(too_deep);
    CHECK_THROWS_AS(eval(t, {}), std::length_error);
    CHECK_THROWS_AS(term(t), std::length_error);
    CHECK_THROWS_AS(t == as<Addition>(t).t1, std::length_error);
    CHECK_THROWS_AS(std::ostringstream() << t, std::length_error);
}

// Each closure saves all those before it, so an assignment that was copied would double each time.
TEST_CASE("a long chain of closures is built and freed", "[helpers]") {
    assignment g = {{'x', Nonrecursive{Int{1}}}};
    for (int i = 0; i < too_deep / 3; ++i) g = cons({'f', Recursive_Closure{'f', 'y', {}, g}}, g);
    CHECK(eval(Variable{'x'}, g) == Int{1});

    namespace other = function_assignments;
    other::assignment h;
    for (int i = 0; i < too_deep / 3; ++i) h = other::extend('f', other::Closure{'y', {}, h}, h);
    CHECK(is<other::Closure>(h('f')));
    CHECK_THROWS_AS(h('x'), std::length_error);
}

}  // namespace
}  // namespace calc::recursion
