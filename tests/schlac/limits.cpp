#include "tests/schlac/running.hpp"

namespace calc::tests {
namespace {

const std::string million = "(^ (+ 5 5) (add1 5))";

std::string nested(const std::string& before, const std::string& inside, int depth) {
    std::string text;
    for (int i = 0; i < depth; ++i) text += before;
    return text + inside + std::string(static_cast<std::size_t>(depth), ')');
}

}  // namespace

TEST_CASE("a Schlac test that passes a limit fails, and the next one runs", "[schlac]") {
    struct example {
        limits bounds;
        std::string expression;
        std::string flag;
    };
    const example examples[] = {
        {{.max_steps = 10'000}, "(Y identity)", "--max-steps"},
        {{.max_steps = 10'000}, "(->nat (nat-> '1000000000000))", "--max-steps"},
        {{.max_depth = 1'000}, "(->nat (Y add1))", "--max-depth"},
        {{.max_depth = 1'000}, "(->listof identity (Y (cons 1)))", "--max-depth"},
        {{.max_depth = 1'000}, "((lambda (x) (x x x)) (lambda (x) (x x x)))", "--max-depth"},
        {{.max_memory = 4 << 20}, "(Y (lambda (loop n) (loop (add1 n))) 0)", "--max-memory"},
    };
    for (const example& each : examples) {
        INFO(each.expression);
        schlac_run session(each.bounds);
        session.file("(test (5 identity " + each.expression + ")) (test (->nat 5) => '5)");
        CHECK(session.problem_in_test(0).kind == error_kind::limit);
        CHECK_THAT(session.problem_in_test(0).message, contains(each.flag));
        CHECK(session.results.at(1).passed);
    }
}

TEST_CASE("a Schlac test can be interrupted", "[schlac]") {
    schlac_run session;
    session.stop = true;
    session.file("(test (Y identity))");
    CHECK(session.problem_in_test(0).message == "interrupted");
}

TEST_CASE("a chain of a million delays is forced", "[schlac]") {
    schlac_run session;
    session.file("(test (->nat " + million + ") => '1000000)");
    CHECK(session.results.at(0).passed);
}

TEST_CASE("a long Schlac loop needs little depth and little memory", "[schlac]") {
    schlac_run session({.max_depth = 100, .max_memory = 2 << 20});
    session.file(
        "(define/rec last (lambda (l) (if (null? (cdr l)) (car l) (last (cdr l)))))"
        "(test (last (" +
        million + " (cons 'early) (cons 'end null))) => 'end)");
    CHECK(session.results.at(0).passed);
}

TEST_CASE("a Schlac definition is worked out once for all tests", "[schlac]") {
    schlac_run session;
    session.file("(define yes (" + million + " identity #t)) (test (->bool yes))");
    const std::uint64_t first = session.schlac.steps();
    session.file("(test (->bool yes))");
    CHECK(first > 1'000'000);
    CHECK(session.schlac.steps() - first < 10);
    CHECK(session.results.at(1).passed);
}

TEST_CASE("Schlac may nest 100,000 deep", "[schlac]") {
    const std::string list = nested("(", "", 100'000);
    schlac_run session;
    session.file(
        "(rewrite (with x e body) => ((lambda (x) body) e))"
        "(test (->nat " +
        nested("(with n 1 ", "n", 100'000) +
        ") => '1)"
        "(test (->nat " +
        nested("(add1 ", "0", 100'000) +
        ") => '100000)"
        "(test '" +
        list + " => '" + list + ")");
    for (const std::size_t i : {0, 1, 2}) CHECK(session.results.at(i).passed);
}

TEST_CASE("a macro that runs away is stopped by name", "[schlac]") {
    const std::string programs[] = {
        "(rewrite (away) => (away)) (away)",
        "(rewrite (away) => (add1 (away))) (away)",
        "(rewrite (away x ...) => (away x ... x ...)) (away 1)",
        "(rewrite (away x) => (x x)) " + nested("(away ", "1", 60),
    };
    for (const std::string& program : programs) {
        INFO(program);
        const error found = schlac_error(program);
        CHECK(found.kind == error_kind::limit);
        CHECK_THAT(found.message, contains("`away`"));
    }
}

}  // namespace calc::tests
