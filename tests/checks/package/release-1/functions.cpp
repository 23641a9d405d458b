// A test of stage 3, in a project of its own.
#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <calc/terms.hpp>

using namespace calc;

TEST_CASE("a function is applied to its argument") {
    const stage3::term t = Apply(Lambda('x', Addition(Variable('x'), Constant(1))), Constant(2));
    CHECK(stage3::eval(t) == Int(3));
    CHECK(to_string(t, syntax_kind::calc) == "(lambda x -> x + 1) 2");
}

TEST_CASE("a closure remembers the assignment it was made under") {
    const stage3::term t = stage3::parse("let x = 1 in let f = lambda y -> x in let x = 2 in f 0");
    CHECK(stage3::eval(t) == Int(1));
    CHECK(stage3::eval(t, {.assignment = assignment_kind::function}) == Int(1));
}

TEST_CASE("a function is a value, and a number is not a function") {
    CHECK(stage3::eval(Lambda('x', Variable('x'))).is_closure());
    CHECK_THROWS_AS(stage3::eval(Apply(Constant(1), Constant(2))), error);
}

TEST_CASE("letrec has to wait for stage 4") {
    const result ended = run("letrec f n = f n in f", {.stage = 3});
    REQUIRE(ended.error);
    CHECK(ended.error->kind == error_kind::stage);
}

TEST_CASE("a program stops at its first error") {
    const result ended = run("6 * 7;; 1 + missing;; 3", {.stage = 3});
    CHECK(ended.values == std::vector<std::string>{"42"});
    REQUIRE(ended.error);
    CHECK(ended.error->kind == error_kind::unbound_variable);
    CHECK(ended.error->column == 13);
}
