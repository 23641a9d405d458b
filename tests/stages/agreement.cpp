// The plain stages and the engine, on the same programs. calc::read takes each to a plain stage.
#include <sstream>

#include "calc/grade/random_term.hpp"
#include "calc/stages/arithmetic.hpp"
#include "calc/stages/booleans.hpp"
#include "calc/stages/function_assignments.hpp"
#include "calc/stages/functions.hpp"
#include "calc/stages/recursion.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

// In the words of `outcome`. It is empty past 64 bits, where only the engine can go.
template <class term>
std::string plain_outcome(const std::string& text) {
    try {
        std::ostringstream printed;
        printed << eval(read<term>(text), {});
        std::string value = printed.str().substr(printed.str().find(' ') + 1);
        std::erase_if(value, [](char c) { return c == '(' || c == ')'; });
        return value;
    } catch (const std::overflow_error&) {
        return "";
    } catch (const std::out_of_range&) {
        return "error: unbound-variable";
    } catch (const std::domain_error&) {
        return "error: type";
    }
}

template <class term>
void check_against_engine(int stage) {
    constexpr unsigned seeds = 300;
    unsigned compared = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const std::string text =
            to_string(detail::random_term(seed, {.stage = stage}), syntax_kind::calc);
        CAPTURE(seed, text);
        const std::string plain = plain_outcome<term>(text);
        if (plain.empty()) continue;
        REQUIRE(plain == outcome(text, {.stage = stage}));
        ++compared;
    }
    CHECK(compared > seeds * 2 / 3);
}

template <class term>
error error_of_reading(std::string_view text) {
    try {
        read<term>(text);
    } catch (const error& e) {
        return e;
    }
    throw std::logic_error("the text was read, but an error was expected");
}

}  // namespace

TEST_CASE("plain stage 1 agrees with the engine", "[stage1][engine][properties]") {
    check_against_engine<arithmetic::term>(1);
}

TEST_CASE("plain stage 2 agrees with the engine", "[stage2][engine][properties]") {
    check_against_engine<booleans::term>(2);
}

TEST_CASE("plain stage 3 agrees with the engine", "[stage3][engine][properties]") {
    check_against_engine<functions::term>(3);
}

TEST_CASE("both plain assignments agree with the engine",
          "[stage4][engine][assignments][properties]") {
    check_against_engine<recursion::term>(4);
    check_against_engine<function_assignments::term>(4);
}

TEST_CASE("read takes any syntax, and definitions", "[helpers]") {
    namespace plain = arithmetic;
    const plain::term t = plain::Let{"rate", plain::Constant{-1}, plain::Variable{"rate"}};
    CHECK(read<plain::term>("let rate = -1;; rate") == t);
    CHECK(read<plain::term>("{with {rate -1} rate}") == t);
    CHECK(read<plain::term>(Catch::Detail::stringify(t)) == t);
    CHECK(read<plain::term>("-9223372036854775808") == plain::Constant{INT64_MIN});
}

TEST_CASE("read says where a text goes beyond the stage", "[helpers]") {
    const error later = error_of_reading<functions::term>("1 +\n letrec f x = x in 2");
    CHECK(later.kind == error_kind::stage);
    CHECK_THAT(later.message, contains("stage 3 (functions) has no Letrec"));
    CHECK(std::pair(later.line, later.column) == std::pair(2, 2));
    CHECK(error_of_reading<arithmetic::term>("1 + 9223372036854775808").column == 5);
    CHECK(error_of_reading<arithmetic::term>("1 +").kind == error_kind::syntax);
}

}  // namespace calc::tests
