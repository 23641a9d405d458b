// A term is an ordinary C++ value: it is copied, printed, used as a key and given to Boost.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <unordered_map>

#include "calc/stages/data.hpp"
#include "tests/catch.hpp"

namespace calc::data {
namespace {

namespace variant2 = boost::variant2;
using wrapped_addition = recursive_wrapper<Addition>;

TEST_CASE("the copies of a term or a pair share one tree", "[helpers]") {
    const term t = Addition{Iszero{Constant{1}}, Constant{2}};
    const std::vector<term> copies = {t, Lambda{'x', t}};
    CHECK(&as<Addition>(copies[0]) == &as<Addition>(t));
    CHECK(&as<Addition>(as<Lambda>(copies[1]).t1) == &as<Addition>(t));

    const expressed_value pair = Pair{Int{1}, Int{2}};
    const expressed_value outer = Pair{pair, pair};
    CHECK(&as<Pair>(as<Pair>(outer).first) == &as<Pair>(pair));
}

TEST_CASE("a body is a plain term, and shared<term> can still be written", "[helpers]") {
    const Lambda lambda{'x', Variable{'x'}};
    const auto zero = [] { return term(Constant{0}); };
    CHECK((lambda.arg_var == 'x' ? lambda.t1 : zero()) == Variable{'x'});

    const shared<term> body = Addition{Variable{'x'}, Constant{1}};
    CHECK(eval(Let{'x', Constant{1}, body}, {}) == Int{2});
    CHECK(variant2::holds_alternative<wrapped_addition>(body));
    CHECK(to_string(body) == "Addition (Variable 'x', Constant 1)");
}

TEST_CASE("Boost's functions agree with is and match on a subterm", "[helpers]") {
    const term t = Lambda{'x', Addition{Variable{'x'}, Constant{1}}};
    const term& body = as<Lambda>(t).t1;
    CHECK(variant2::holds_alternative<wrapped_addition>(body));
    CHECK(!variant2::holds_alternative<Variable>(body));
    CHECK(&variant2::get<wrapped_addition>(body).get() == &as<Addition>(body));
    CHECK(variant2::get_if<2>(&body) == &variant2::get<2>(body));
    CHECK(variant2::get_if<Constant>(&body) == nullptr);
    CHECK_THROWS_AS(variant2::get<Constant>(body), variant2::bad_variant_access);

    const auto is_addition = []<class... held>(const held&...) {
        return (std::is_same_v<held, wrapped_addition> && ...);
    };
    CHECK(variant2::visit(is_addition, body));
    CHECK(variant2::visit<int>(is_addition, term(body)) == 1);
    const sum<Constant, wrapped_addition> small = as<Addition>(body);
    CHECK(variant2::visit(is_addition, small, small));
}

TEST_CASE("changing a term through Boost's get changes no copy of it", "[helpers]") {
    term t = Addition{Constant{1}, Constant{2}};
    const term before = t;
    Addition& addition = variant2::get<wrapped_addition>(t).get();
    const term between = t;
    addition.t1 = Constant{5};
    CHECK(t == Addition{Constant{5}, Constant{2}});
    CHECK(before == Addition{Constant{1}, Constant{2}});
    CHECK(between == before);
}

TEST_CASE("match takes a mutable arm", "[helpers]") {
    const int taken = match(
        term(Constant{1}), [count = 1](const Constant&) mutable { return ++count; },
        [](const auto&) { return 0; });
    CHECK(taken == 2);
}

struct Text {
    std::string text;
};
struct Plus;
template <class... operation>
struct Binary {
    integer n;
};

TEST_CASE("lists, strings and templates print as in OCaml", "[helpers]") {
    CHECK(Catch::Detail::stringify(list<bool>{true, false}) == "[true; false]");
    CHECK(to_string(list<integer>{1, -2}) == "[1; -2]");
    CHECK(to_string(Text{"a\"b\\\n\1"}) == R"(Text "a\"b\\\n\001")");
    CHECK(to_string(Binary<Plus, Binary<Text>>{1}) == "Binary<Plus,Binary<Text>> 1");
}

TEST_CASE("to_string and fmt give what << prints", "[helpers]") {
    const assignment g = {{'x', Nonrecursive{Int{1}}}};
    CHECK(to_string(g) == "[('x', Nonrecursive (Int 1))]");
    CHECK(g.size() == 1);
    CHECK(fmt::format("{} | {:>7} | {}", term(Boolean{true}), Int{1}, name("x")) ==
          "Boolean true |   Int 1 | 'x'");
    CHECK(fmt::format("{}", g) == to_string(g));
}

namespace own {
std::string to_string(const term& /*t*/) { return "mine"; }
using helpers::to_string;
TEST_CASE("a student's own to_string is preferred", "[helpers]") {
    CHECK(to_string(term(Constant{1})) == "mine");
    CHECK(to_string(Constant{1}) == "mine");
    CHECK(to_string(Int{1}) == "Int 1");
}
}  // namespace own

TEST_CASE("a term can be the key of a map", "[helpers]") {
    const term group = Letrec_And{{{'f', Constant{1}}}, Constant{0}};
    const term longer = Letrec_And{{{'f', Constant{1}}, {'g', Constant{1}}}, Constant{0}};
    std::map<term, int> sorted;
    std::unordered_map<term, int> hashed;
    for (const term& t : {longer, group, term(Constant{10}), term(Constant{9}), group}) {
        ++sorted[t];
        ++hashed[t];
    }
    using counts = std::vector<std::pair<term, int>>;
    CHECK(counts(sorted.begin(), sorted.end()) ==
          counts{{Constant{9}, 1}, {Constant{10}, 1}, {group, 2}, {longer, 1}});
    CHECK(hashed.size() == 4);
    CHECK(hashed[group] == 2);
}

}  // namespace
}  // namespace calc::data
