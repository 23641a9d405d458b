// calc::parse and calc::convert.
#include "calc/course/programs/random_term.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/stages/recursion.hpp"
#include "calc/stages/variables.hpp"
#include "calc/strategies/substitution.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"
#include "tests/testing/unusual.hpp"

namespace calc::tests {
namespace {

template <class term = recursion::term>
std::string parsed(const std::string& text) {
    try {
        return helpers::to_string(parse<term>(text));
    } catch (const std::invalid_argument& problem) {
        return problem.what();
    }
}

TEST_CASE("parse reads the two notations, mixed", "[testing]") {
    CHECK(parsed("let x = 5 in Addition (x, Constant (-3)) * Iszero 0;;") ==
          "Let ('x', Constant 5, Multiplication (Addition (Variable 'x', Constant (-3)), "
          "Iszero (Constant 0)))");
    CHECK(parsed<substitution::term>("Sealed (f 1)") ==
          "Sealed (Apply (Variable 'f', Constant 1))");
    CHECK(parsed("\xEF\xBB\xBF(* a (* b *) *) Let (‘x’,\r\n−0x1_0,\u00a0λy. é)") ==
          "Let ('x', Constant (-16), Lambda ('y', Variable \"é\"))");
    CHECK(parsed<unusual::term>("Call (Some Nil, [f; Tagged<Nil> ('a', 1)])") ==
          "Call (Some Nil, [Variable 'f'; Tagged<Nil> ('a', Constant 1)])");
}

TEST_CASE("parse says where and why it stops", "[testing]") {
    const auto [text, message] = GENERATE(table<std::string, std::string>({
        {"", "line 1, column 1: expected an expression, but the text ends"},
        {"let é = 1\r\nni x", "line 2, column 5: expected `in`, but the text ends"},
        {"1 < 2", "line 1, column 3: expected `+`, `-`, `*` or the end of the text, but found `<`"},
        {"1 + Subtraction (5, 3)",
         "line 1, column 5: this type of term has no constructor Subtraction"},
        {"Addition (1, 2, 3)", "line 1, column 1: Addition takes 2 fields, but has 3"},
        {"Lambda (x, x)", "line 1, column 9: expected a name in quotes, but found `x`"},
        {"f (1, 2)", "line 1, column 3: expected a term, but found a tuple"},
        {"if true then 1 else 2", "line 1, column 4: this type of term has no constructor Boolean"},
        {"not x", "line 1, column 1: nothing binds `not`, and stages 1 to 4 lack it"},
        {"2x", "line 1, column 1: expected an integer, but found `2x`"},
        {"9223372036854775808", "line 1, column 1: 9223372036854775808 needs over 64 bits"},
        {"1 (* 2", "line 1, column 3: this comment is never closed"},
        {"Variable 'x", "line 1, column 10: this quote is never closed"},
        {"Variable 'xy'", "line 1, column 10: single quotes hold one character"},
    }));
    CHECK(parsed(text) == message);
}

TEST_CASE("parse refuses a text that is too deep, with no crash", "[testing]") {
    CHECK_THAT(parsed(repeated("(", 300'000)), contains("nested too deeply"));
    CHECK_THAT(parsed(repeated("1 + ", 300'000) + "1"), contains("nested too deeply"));
}

TEST_CASE("parse agrees with the command's reader", "[testing]") {
    for (unsigned seed = 0; seed < 200; ++seed) {
        const detail::full_term t = detail::random_term(seed, {.depth = 4});
        for (const syntax_kind syntax : {syntax_kind::calc, syntax_kind::ocaml}) {
            const std::string text = detail::print_term(t, syntax);
            CHECK(parse<recursion::term>(text) == read<recursion::term>(text));
        }
    }
}

// Most of these texts are wrong. Where both readers accept one, they must make the same term.
TEST_CASE("parse accepts no jumble of tokens that the command reads otherwise", "[testing]") {
    const std::vector<std::string> words = {"x",
                                            "x",
                                            "f",
                                            "Y",
                                            "1",
                                            "2",
                                            "-",
                                            "-",
                                            "+",
                                            "*",
                                            "(",
                                            ")",
                                            "(f x)",
                                            "let x =",
                                            "in",
                                            "letrec f x =",
                                            "let rec",
                                            "=",
                                            "fun x ->",
                                            "\\y x.",
                                            "if x then",
                                            "else",
                                            "iszero",
                                            "apply",
                                            "true",
                                            "mod",
                                            "let true = 1 in",
                                            "begin",
                                            "end",
                                            "_",
                                            "0b1"};
    testing::detail::dice random(1);
    int agreed = 0;
    for (int tries = 0; tries < 20'000; ++tries) {
        std::string text;
        for (int left = 1 + random.below(7); left > 0; --left) text += random.one_of(words) + " ";
        const std::string ours = parsed(text);
        if (ours.starts_with("line ")) continue;
        CAPTURE(text);
        REQUIRE(ours == helpers::to_string(read<recursion::term>(text)));
        ++agreed;
    }
    CHECK(agreed > 1000);
}

TEST_CASE("parse and read both read what << prints, or throw", "[testing]") {
    for (const auto& t : programs<variables::term>(200)) {
        REQUIRE(parse<variables::term>(helpers::to_string(t)) == t);
        const std::string again =
            calc::outcome([&] { return read<variables::term>(helpers::to_string(t)); });
        CHECK((again == helpers::to_string(t) || again == "error"));
    }
    for (const auto& t : programs<unusual::term>(200))
        REQUIRE(parse<unusual::term>(helpers::to_string(t)) == t);
    const unusual::term odd =
        unusual::Literal{"“a\"\\\n\1 ×", -2.5e-30, true, unusual::sign::minus};
    CHECK(parse<unusual::term>(helpers::to_string(odd)) == odd);
    CHECK_THROWS_WITH(read<substitution::term>("1 + Sealed (Constant 1)"), contains("Sealed"));
}

TEST_CASE("convert keeps the tree, or names the constructor that is lacking", "[testing]") {
    const std::string text = "letrec f n = if iszero n then -1 else f (n * 2) in f";
    CHECK(convert<variables::term>(parse<recursion::term>(text)) == parse<variables::term>(text));
    CHECK(convert<unusual::term>(recursion::Variable{'x'}) == unusual::Variable{'x'});
    CHECK_THROWS_WITH(convert<recursion::term>(parse<variables::term>("1 + Deref 1")),
                      "this type of term has no constructor Deref");
    CHECK_THROWS_AS(convert<unusual::term>(parse<recursion::term>("xy")), std::invalid_argument);
}

}  // namespace
}  // namespace calc::tests
