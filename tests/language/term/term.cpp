#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

constexpr int depth = 100'000 / scale_down;

// first + 1 + 1 + ...
stage1::term long_sum(int first) {
    stage1::term sum = Constant(first);
    for (int i = 0; i < depth; ++i) sum = Addition(std::move(sum), Constant(1));
    return sum;
}

}  // namespace

TEST_CASE("terms are equal if they are built alike", "[term]") {
    const stage1::term t = Let('x', Constant(1), Variable('x'));
    CHECK(t == stage1::parse("let x = (1) in x"));
    CHECK(t != stage1::parse("let y = 1 in x"));
    CHECK(t != stage1::parse("let x = 2 in x"));
    CHECK(stage1::parse("1 + 2") != stage1::parse("1 * 2"));
}

TEST_CASE("a failed check shows readable terms and values", "[term]") {
    const stage2::term t = Let('x', Constant(-1), Iszero(Variable('x')));
    CHECK(Catch::Detail::stringify(t) == "Let ('x', Constant (-1), Iszero (Variable 'x'))");
    CHECK(Catch::Detail::stringify(stage2::eval(t)) == "false");
}

// The comparisons are in brackets so that Catch2 does not print the terms.
TEST_CASE("a deep term is copied, compared and freed", "[term]") {
    const stage1::term t = long_sum(0);
    stage1::term copy = t;
    CHECK((copy == t));
    copy = long_sum(1);
    CHECK((copy != t));
}

TEST_CASE("a deep term is printed, read and evaluated", "[term]") {
    const stage1::term t = long_sum(0);
    CHECK((to_string(t, syntax_kind::calc) == "0" + repeated(" + 1", depth)));
    CHECK((stage1::parse(to_string(t, syntax_kind::ocaml)) == t));
    CHECK(stage1::eval(t) == depth);
}

}  // namespace calc::tests
