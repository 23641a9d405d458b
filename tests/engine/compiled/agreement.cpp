// The compiled strategy gives backpatch's values, and its errors to the letter and the column.
#include <fmt/format.h>

#include <set>

#include "calc/calc.hpp"
#include "calc/course/programs/random_term.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "tests/catch.hpp"
#include "tests/engine/compiled/random_program.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

std::string in_full(const result& answer) {
    std::string all;
    for (const std::string& value : answer.values) all += value + "\n";
    if (const auto& e = answer.error) {
        all += std::to_string(e->line) + ":" + std::to_string(e->column) + ": " +
               std::string(to_string(e->kind)) + ": " + e->message + "\n" + e->hint;
    }
    return all;
}

// Gives the kind of error, or "value".
std::string agreed(const std::string& text) {
    CAPTURE(text);
    const result expected = run(text, {.letrec = "backpatch"});
    if (expected.error) REQUIRE(expected.error->kind != error_kind::syntax);
    REQUIRE(in_full(run(text, {.letrec = "compiled"})) == in_full(expected));
    return expected.error ? std::string(to_string(expected.error->kind)) : "value";
}

std::multiset<std::string> endings(unsigned seeds, const program_shape& shape) {
    std::multiset<std::string> all;
    for (unsigned seed = 0; seed < seeds; ++seed) all.insert(agreed(random_program(seed, shape)));
    return all;
}

}  // namespace

TEST_CASE("compiled code agrees on random terms", "[compiled][properties]") {
    int values = 0;
    for (unsigned seed = 0; seed < 1200; ++seed) {
        const auto t = detail::random_term(seed, {.stage = 6 + static_cast<int>(seed % 2)});
        if (agreed(detail::print_term(t, syntax_kind::calc)) == "value") ++values;
    }
    CHECK(values > 600);
}

TEST_CASE("compiled code agrees over several phrases", "[compiled][properties]") {
    CHECK(endings(300, {.phrases = 4}).count("value") > 100);
}

TEST_CASE("compiled code agrees on programs with mistakes", "[compiled][properties]") {
    const auto all = endings(1000, {.mistake_rarity = 25});
    for (const char* kind :
         {"value", "type", "unbound-variable", "uninitialized", "division-by-zero"}) {
        CAPTURE(kind);
        CHECK(all.contains(kind));
    }
}

TEST_CASE("compiled code agrees wherever a collection falls", "[compiled][properties]") {
    CHECK(endings(40, {.repeats = 3000}).count("value") > 20);
}

TEST_CASE("compiled arithmetic is exact at the ends of a word", "[compiled]") {
    std::vector<std::string> numbers{"0"};
    for (const std::string n :
         {"1", "2", "1073741823", "1073741824", "2147483648", "4611686018427387903",
          "4611686018427387904", "4611686018427387905", "9223372036854775808", "1/3"}) {
        numbers.insert(numbers.end(), {"(" + n + ")", "(-" + n + ")"});
    }
    for (const char* op : {"+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">="}) {
        std::string text = std::string("let f x y = x ") + op + " y";
        for (const std::string& x : numbers) {
            for (const std::string& y : numbers) {
                if (*op != '/' || y != "0")
                    text += fmt::format(";;\n({0}{1}{2}, f {0} {2})", x, op, y);
            }
        }
        CHECK(agreed(text) == "value");
    }
    CHECK(agreed("let big = 4611686018427387903 + 1 in (iszero (big - big), big - 1 = big + -1)") ==
          "value");
}

TEST_CASE("a compiled function takes its arguments in any instalments", "[compiled]") {
    const std::string f = "let k = 9 in let f a b c d e g = (a, (b, (c, (d, (e, (g, k)))))) in ";
    for (int pauses = 0; pauses < 32; ++pauses) {
        std::string calls = "let h = f";
        for (int n = 0; n < 6; ++n)
            calls += " " + std::to_string(n) + ((pauses >> n & 1) != 0 ? " in let h = h" : "");
        CHECK(agreed(f + calls + " in h") == "value");
        CHECK(agreed(f + calls + " 7 in h") == "type");
    }
    CHECK(agreed(f + "f 1 2") == "value");
}

TEST_CASE("a function that a call returns is known only when it is certain", "[compiled]") {
    for (const char* body :
         {"let k = a in lambda x y -> x - y + k", "letrec g x y = x + y + a in g",
          "if a = 1 then other else lambda x y -> x + y", "(lambda x y -> x); other",
          "let g x y = x in other", "other (lambda x y -> x; 0); other",
          "a; lambda x -> other x"}) {
        for (const char* use :
             {"let f = make 1 in (f 2 3, f 2)", "let f = make 1 2 in f 3",
              "let f = make in f 1 2 3", "let f = make 1;; let g x = f x 3;; g 2"}) {
            CHECK(agreed(fmt::format("let other x y = x * y;; let make a = ({});; {}", body,
                                     use)) == "value");
        }
    }
}

TEST_CASE("a check for a number counts only where it has run", "[compiled]") {
    for (const std::string skipped :
         {"if false then x + 1 else 0", "false && x < 1", "if true || x < 1 then 0 else 0",
          "lambda y -> x + y", "letrec f y = x + y in 0"}) {
        CHECK(agreed("let x = true in (" + skipped + "); x + 1 / 0") == "type");
        CHECK(agreed("let x = true;; " + skipped + ";; x + 1 / 0") == "type");
    }
}

}  // namespace calc::tests
