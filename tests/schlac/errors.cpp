#include "tests/schlac/running.hpp"

namespace calc::tests {

using enum error_kind;
using detail::schlac::mode;

TEST_CASE("a faulty Schlac file is refused at the culprit", "[schlac]") {
    struct example {
        std::string text;
        error_kind kind;
        int column;
        std::string says;
    };
    const example examples[] = {
        {"(define f (lambda (x) y))", unbound_variable, 23, "`y`"},
        {"(define f (lambda (x) (f x)))", unbound_variable, 24, "`f` mentions itself"},
        {"(define a 1) (define a 2)", syntax, 22, "`a` is defined twice"},
        {"(define (f x) x)", syntax, 9, "needs a name"},
        {"(lambda () 1)", syntax, 9, "at least one parameter"},
        {"(lambda (x) x x)", syntax, 1, "exactly one body"},
        {"(lambda (x) (define y x))", syntax, 13, "top level"},
        {"(add1 (1))", syntax, 7, "at least one argument"},
        {"(add1 1.5)", syntax, 7, "`1.5`"},
        {"(add1 define/rec)", syntax, 7, "is a macro"},
        {"(define a 'x)", syntax, 11, "inside a `test`"},
        {"(->nat 1)", syntax, 2, "`->nat`"},
        {"(test (successor '1))", unbound_variable, 8, "`successor`"},
        {"(test 1 = 1)", syntax, 1, "malformed `test`"},
        {"(rewrite (m a a) => a)", syntax, 15, "twice"},
        {"(rewrite (m a ...) => a)", syntax, 23, "as many `...`"},
        {"(rewrite (m a) => (a ...))", syntax, 20, "too many `...`"},
        {"(rewrite (m a ... b ...) => 1)", syntax, 21, "only one `...`"},
        {"(rewrite (m 0) => 0) (m 1)", syntax, 22, "`m` does not match"},
        {"(rewrite (m) => 1 2) (add1 (m))", syntax, 28, "2 forms"},
        {"(rewrite (m) => (add1 oops)) (m)", unbound_variable, 30, "output of `m`"},
        {"(rewrite (m (a ...) b ...) => ((a b) ...)) (m (1))", syntax, 44, "different numbers"},
        {"(add1 late) late (define late 1)", uninitialized, 13, "`late`"},
    };
    for (const example& each : examples) {
        INFO(each.text);
        const error found = schlac_error(each.text);
        CHECK(found.kind == each.kind);
        CHECK(found.line == 2);
        CHECK(found.column == each.column);
        CHECK_THAT(found.message, contains(each.says));
    }
}

TEST_CASE("an unbound Schlac name gets a suggestion, and no test runs", "[schlac]") {
    schlac_run session;
    const auto stopped = session.run("#lang pl schlac+\n(test 1) (lenght l123)");
    REQUIRE(stopped.has_value());
    CHECK_THAT(stopped->hint, contains("`length`"));
    CHECK(session.results.empty());
}

TEST_CASE("a failed Schlac test shows both values", "[schlac]") {
    schlac_run session;
    session.file(R"((test (->listof ->nat l123) => '(1 "a" #(b) . c)) (test 1st => car))");
    CHECK(session.results.at(0).actual == "'(1 2 3)");
    CHECK(session.results.at(0).expected == R"('(1 "a" #(b) . c))");
    CHECK_FALSE(session.results.at(1).passed);
    CHECK(session.results.at(1).actual == "<function 1st>");
}

TEST_CASE("a failed Schlac test explains what it expected", "[schlac]") {
    schlac_run session;
    session.file("(test (->nat 3) => 3) (test ('a 1) => '(1 2))");
    CHECK(session.results.at(0).expected == "<function 3>, since it has no quote");
    CHECK(session.results.at(1).expected == "`'(1 2)`");
}

TEST_CASE("an error in a Schlac test points into the program, never the prelude", "[schlac]") {
    schlac_run session;
    session.file(
        "(test (identity ('a 1)))\n"
        "(test (car 'a))\n"
        "(define a (b 1)) (define b (a 1)) (test a)\n"
        "(define p (cons (car q) 0)) (define q (cons (car p) 0)) (test (car p))\n"
        "(test (nat-> '-1)) (test (bool-> '1)) (test (->nat (lambda (f x) (f f))))");
    CHECK(session.problem_in_test(0).column == 17);
    CHECK(session.problem_in_test(1).line == 3);
    CHECK(session.problem_in_test(1).column == 1);
    CHECK_THAT(session.problem_in_test(2).message, contains("`a` is needed"));
    CHECK(session.problem_in_test(3).kind == uninitialized);
    for (const std::size_t i : {0, 1, 4, 5, 6}) CHECK(session.problem_in_test(i).kind == type);
}

TEST_CASE("a value that an error left half done can be used later", "[schlac]") {
    schlac_run session;
    session.file(
        "(define pair (cons (late 1) 0)) (test (->nat (car pair)) => '2)"
        "(define late add1) (test (->nat (car pair)) => '2)");
    CHECK(session.problem_in_test(0).kind == uninitialized);
    CHECK(session.results.at(1).passed);
}

TEST_CASE("the Schlac prompt defines again, and takes back a text that fails", "[schlac]") {
    schlac_run session;
    CHECK_FALSE(session.run("(define a 'one) a (define a (->nat 2)) a", mode::prompt));
    CHECK(session.run("(define a 'three) (define b 1) (a a)", mode::prompt));
    CHECK(session.run("(define a 'four) (lambda (a) missing)", mode::prompt));
    CHECK(session.run("b", mode::prompt));
    CHECK_FALSE(session.run("a", mode::prompt));
    CHECK(session.values == std::vector<std::string>{"'one", "2", "2"});
    CHECK_THAT(session.schlac.names(), Catch::Matchers::VectorContains(std::string("define/rec")));
}

}  // namespace calc::tests
