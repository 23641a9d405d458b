// The helpers, through stage 4.
#include <range/v3/algorithm/equal.hpp>
#include <range/v3/view/map.hpp>
#include <set>
#include <sstream>
#include <thread>
#include <unordered_set>

#include "calc/stages/function_assignments.hpp"
#include "calc/stages/recursion.hpp"
#include "tests/catch.hpp"

namespace calc::recursion {
namespace {

using Catch::Detail::stringify;

constexpr int too_deep = 300'000;

term long_sum(int length) {
    term t = Constant{0};
    for (int i = 0; i < length; ++i) t = Addition{t, Constant{1}};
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

TEST_CASE("cons takes a head in any form that makes an element", "[helpers]") {
    const assignment g = {{'x', Nonrecursive{Int{0}}}};
    CHECK(cons(g.front(), assignment()) == g);
    CHECK(cons(std::pair('x', Nonrecursive{Int{0}}), assignment()) == g);
    CHECK(cons({"x", {}}, assignment()) == g);
    CHECK(cons({1, 2, 3}, list<std::vector<int>>()).front().size() == 3);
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

TEST_CASE("integers divide as OCaml's do, and throw where the processor would trap", "[helpers]") {
    const integer least = INT64_MIN;
    CHECK(integer(-7) / 2 == -3);
    CHECK(-7 % integer(2) == -1);
    CHECK(least % -1 == 0);
    CHECK_THROWS_AS(least / -1, std::overflow_error);
    CHECK_THROWS_WITH(least / 0, "division by zero");
    CHECK_THROWS_WITH(1 % integer(0), "division by zero");
}

TEST_CASE("an integer can be changed in place", "[helpers]") {
    integer n = 5;
    CHECK((((n += 2) *= 6) -= 2) == 40);
    CHECK(((n /= 3) %= 5) == 3);
    CHECK(n++ == 3);
    CHECK(--n == 3);
    CHECK_THROWS_AS(n += INT64_MAX, std::overflow_error);
}

TEST_CASE("a name can be the key of a map or a set", "[helpers]") {
    const std::set<name> sorted = {"zeta", 'b', "alpha", "b"};
    CHECK(ranges::equal(sorted, std::vector<name>{"alpha", 'b', "zeta"}));
    CHECK(std::unordered_set<name>{'x', "x", "xs"}.size() == 2);
    CHECK(name() == "");
}

TEST_CASE("match loses no part of a number", "[helpers]") {
    const auto second_of = [](auto first, auto second) {
        return match(
            term(Variable{'x'}), [&](const Constant&) { return first; },
            [&](const auto&) { return second; });
    };
    CHECK(second_of(0, integer(5'000'000'000)) == 5'000'000'000);
    CHECK(second_of(0, 5'000'000'000) == 5'000'000'000);
    CHECK(second_of(true, 2) == 2);
    CHECK(second_of(0, 0.5) == 0.5);
    CHECK(second_of(std::size_t{0}, -1) < 0);
    CHECK(static_cast<std::int64_t>(second_of(0.5F, 16'777'217)) == 16'777'217);
    STATIC_REQUIRE(std::same_as<decltype(second_of(1, 2)), int>);
}

struct six_fields {
    int a, b, c, d, e, f;
    bool operator==(const six_fields& other) const { return a == other.a; }
};
struct with_base : Constant {
    int more;
    bool operator==(const with_base& other) const { return more == other.more; }
};

TEST_CASE("a stage's == and << leave other types to their own", "[helpers]") {
    CHECK(std::array{1, 2} == std::array{1, 2});
    CHECK(std::array{1, 2} != std::array{1, 3});
    CHECK(six_fields{1, 2, 3, 4, 5, 6} == six_fields{1, 0, 0, 0, 0, 0});
    CHECK(with_base{{1}, 2} == with_base{{3}, 2});
}

enum class sign { Plus, Minus, Far = 100 };
struct Signed {
    sign s;
    std::optional<integer> n;
    double x;
};
struct Real {
    double x;
};

TEST_CASE("an enum, an optional and a double print as in OCaml", "[helpers]") {
    const auto printed = [](const auto& c) {
        std::ostringstream out;
        out << c;
        return out.str();
    };
    CHECK(printed(Signed{sign::Minus, -1, 0.1}) == "Signed (Minus, Some (-1), 0.1)");
    CHECK(printed(Signed{sign::Far, {}, 2}) == "Signed (100, None, 2.)");
    CHECK(printed(Real{-1.5}) == "Real (-1.5)");
}

TEST_CASE("making, looking up and copying a closure all share the lambda's body", "[helpers]") {
    const Lambda lambda{'y', Addition{Variable{'y'}, Constant{1}}};
    const auto f = as<Closure>(eval(Letrec{'f', lambda, Variable{'f'}}, {}));
    CHECK(&as<Addition>(f.body) == &as<Addition>(lambda.t1));
}

TEST_CASE("a shared body is used as any term is, and is still a value", "[helpers]") {
    const auto f = as<Closure>(eval(Lambda{'y', Iszero{Variable{'y'}}}, {}));
    const term& body = f.body;
    CHECK(body == Iszero{Variable{'y'}});
    CHECK(stringify(f.body) == "Iszero (Variable 'y')");
    CHECK((f.arg_var == 'y' ? f.body : body) == body);

    Closure changed = f;
    changed.body = Constant{1};
    CHECK(changed.body == Constant{1});
    term& part = changed.body;
    part = long_sum(2);
    CHECK(Closure(changed).body == long_sum(2));
    CHECK(is<Iszero>(f.body));
}

TEST_CASE("what is looked up outlives an assignment that is replaced", "[helpers]") {
    assignment g = {{'x', Nonrecursive{Int{1}}}};
    const bound_value& x = lookup('x', g);
    const bound_value& y = lookup('y', cons({'y', Nonrecursive{Int{2}}}, g));
    g = {{'x', Nonrecursive{Int{3}}}};
    CHECK(x == Nonrecursive{Int{1}});
    CHECK(y == Nonrecursive{Int{2}});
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
    CHECK_THROWS_AS(t == as<Addition>(t).t1, std::length_error);
    CHECK_THROWS_AS(std::ostringstream() << t, std::length_error);
}

TEST_CASE("lambdas nested too deep to walk can still be built and freed", "[helpers]") {
    term t = Constant{0};
    for (int i = 0; i < too_deep; ++i) t = Lambda{'y', std::move(t)};
    CHECK(is<Closure>(eval(t, {})));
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
