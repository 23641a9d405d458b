#include "calc/course/programs/random_term.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

const options flang{.syntax = syntax_kind::flang};

}  // namespace

TEST_CASE("FLANG gives the calculator's terms", "[flang]") {
    CHECK(stage6::parse("{with {f {fun {a b} {- a b}}} {f 1 -2}}") ==
          stage6::parse("let f a b = a - b in f 1 (-2)"));
    CHECK(stage6::parse("{if0 n 1/2 {not True}}") ==
          stage6::parse("if iszero n then 1 / 2 else not true"));
}

TEST_CASE("printing FLANG and then parsing gives the same term", "[flang][properties]") {
    for (unsigned seed = 0; seed < 300; ++seed) {
        const auto t = detail::random_term(seed, {.stage = 4});
        const std::string text = "; a comment\n{+ 0 " + to_string(t, syntax_kind::flang) + "}";
        CAPTURE(seed, text);
        REQUIRE(*stage6::parse(text).as<detail::Addition<detail::full_term>>()->t2 == t);
    }
}

TEST_CASE("the forms of homework print and read back", "[flang]") {
    for (const char* text : {"{bindrec {{f {fun {} {call g}}} {g 1}} f}", "{fun {x} {set! x 1}}",
                             "{fun {x} {bind {} {set! x 1} {bind {} x 2}}}",
                             "{fun {x} {bind {} {bind {} {set! x 1}} 2}}"})
        CHECK(to_string(stage7::parse(text), syntax_kind::flang) == text);
    CHECK(outcome("{bind {{n 1}} {set! n {* n 5}} {set! n {+ n 1}} n}") == "6");
    CHECK(outcome("{with {and {fun {a b} {+ a b}}} {and 1 2}}") == "3");
    CHECK(outcome(to_string(stage7::parse("let bind = 1 in 0; bind"), syntax_kind::flang)) == "1");
}

TEST_CASE("names are respelt between the syntaxes without capture", "[flang]") {
    const auto from_flang =
        stage6::parse("{with {a? 1} {with {a_ 10} {with {in 100} {+ a? {+ a_ in}}}}}");
    CHECK(outcome(to_string(from_flang, syntax_kind::calc)) == "111");
    const auto from_calc =
        stage6::parse("let True = 1 in let x' = 2 in if true then True + x' else 0");
    CHECK(outcome(to_string(from_calc, syntax_kind::flang)) == "3");
    CHECK_THROWS_WITH(to_string(stage6::parse("(1, 2)"), syntax_kind::flang), contains("Tuple"));
}

TEST_CASE("a malformed form shows its right shape", "[flang]") {
    CHECK_THAT(error_of("{with x 1}").message,
               contains("`with`") && contains("{with {name value} body}"));
    CHECK_THAT(error_of("{call}").message, contains("{call function argument ...}"));
    CHECK(error_of("{+ 1 -2.50}").hint == "write `-5/2`");
    CHECK(error_of("{+ 1 2e3}").hint == "write `2000`");
    for (const char* text : {"{}", "{set! 1 2}", "{bind {{x 1} {x 2}} x}", "{bind x 1}",
                             "{rec {f 1} {set! f 2}}", "{+ 1 2]", "{+ 1 2}}", "{+ 1 . 2}", "'x",
                             "#t", "1/0", "#| open", "|open", "\"open", "#;", ""}) {
        CAPTURE(text);
        CHECK(error_of(text, flang).kind == error_kind::syntax);
    }
}

TEST_CASE("an error in FLANG points at the operand", "[flang]") {
    const error wrong = error_of("{with {x 1}\n  {- x {fun {y} y}}}");
    CHECK(wrong.kind == error_kind::type);
    CHECK(std::pair(wrong.line, wrong.column) == std::pair(2, 8));
    CHECK_THAT(error_of("{with {f {fun {n} {f n}}} {f 1}}").hint, contains("use rec"));
}

TEST_CASE("deep FLANG is read, and deeper FLANG is refused", "[flang]") {
    const std::size_t depth = 100'000 / scale_down;
    CHECK(outcome(repeated("{+ 1 ", depth) + "0" + repeated("}", depth)) == std::to_string(depth));
    CHECK(outcome("{f" + repeated(" 1", 250'000) + "}") == "error: limit");
}

}  // namespace calc::tests
