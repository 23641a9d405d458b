// The plain stages and strategies beside the engine, on the same programs.
#include <fmt/format.h>

#include <sstream>

#include "calc/course/programs/random_term.hpp"
#include "calc/stages/arithmetic.hpp"
#include "calc/stages/booleans.hpp"
#include "calc/stages/boxes.hpp"
#include "calc/stages/data.hpp"
#include "calc/stages/function_assignments.hpp"
#include "calc/stages/functions.hpp"
#include "calc/stages/recursion.hpp"
#include "calc/stages/variables.hpp"
#include "calc/strategies/backpatch.hpp"
#include "calc/strategies/cyclic.hpp"
#include "calc/strategies/naive.hpp"
#include "calc/strategies/reevaluate.hpp"
#include "calc/strategies/substitution.hpp"
#include "calc/strategies/y_combinator.hpp"
#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

// substitution has no assignment.
template <class term>
auto value_of(const term& t) {
    if constexpr (std::is_same_v<term, substitution::term>) {
        return eval(t);
    } else {
        return eval(t, {});
    }
}

// In the words of `outcome`. It is empty past 64 bits, where only the engine can go.
template <class term>
std::string plain_outcome(const std::string& text) {
    try {
        std::ostringstream printed;
        printed << value_of(read<term>(text));
        std::string value = printed.str().substr(printed.str().find(' ') + 1);
        std::erase_if(value, [](char c) { return c == '(' || c == ')'; });
        return value;
    } catch (const std::overflow_error&) {
        return "";
    } catch (const std::out_of_range&) {
        return "error: unbound-variable";
    } catch (const std::domain_error& problem) {
        const bool by_zero = std::string_view(problem.what()).ends_with("by zero");
        return by_zero ? "error: division-by-zero" : "error: type";
    } catch (const std::length_error&) {
        return "error: limit";
    } catch (const std::runtime_error& problem) {
        CHECK_THAT(problem.what(), contains("before it was filled"));
        return "error: uninitialized";
    }
}

// The plain stages have no `/`, so `div` takes its place.
std::string random_program(unsigned seed, int stage) {
    std::string text = to_string(detail::random_term(seed, {.stage = stage}), syntax_kind::calc);
    for (std::size_t at = 0; (at = text.find('/')) != std::string::npos;)
        text.replace(at, 1, "div");
    return text;
}

template <class term>
void check_against_engine(int stage, const std::string& strategy = "") {
    constexpr unsigned seeds = 300;
    unsigned compared = 0;
    unsigned with_a_value = 0;
    for (unsigned seed = 0; seed < seeds; ++seed) {
        const std::string text = random_program(seed, stage);
        CAPTURE(seed, text);
        const std::string plain = plain_outcome<term>(text);
        if (plain.empty()) continue;
        REQUIRE(plain == outcome(text, {.stage = stage, .letrec = strategy}));
        ++compared;
        if (!plain.starts_with("error")) ++with_a_value;
    }
    CHECK(compared > seeds * 2 / 3);
    CHECK(with_a_value > seeds / 4);  // Under naive, most of the programs rightly fail.
}

// The strategies differ where the right side is not a lambda, so each of these is tried with each
// use of f, with and without an outer f.
template <class term>
void check_right_sides(int stage, const std::string& strategy) {
    const std::string count = "lambda n -> if iszero n then k else 1 + f (n - 1)";
    const std::string right_sides[] = {"1",
                                       "iszero 0",
                                       "z",
                                       "f",
                                       "f + 1",
                                       "f 0",
                                       "let g = f in 1",
                                       "lambda n -> z",
                                       "let k = 20 in " + count,
                                       "let g = f in " + count,
                                       "let f = 7 in " + count,
                                       "if iszero k then f else " + count,
                                       "(lambda k -> " + count + ") 30",
                                       "letrec g n = f n in g",
                                       "letrec f = " + count + " in f"};
    const options chosen{.stage = stage, .letrec = strategy, .bounds = {.max_steps = 10'000}};
    for (const std::string outer : {"let k = 5 in ", "let k = 5 in let f n = 100 in "}) {
        for (const std::string& t1 : right_sides) {
            for (const char* t2 : {"k", "f + 1", "f 0", "let k = 0 in let z = 0 in f 3"}) {
                const std::string text = fmt::format("{}letrec f = {} in {}", outer, t1, t2);
                CAPTURE(text);
                const std::string plain = plain_outcome<term>(text);
                CHECK(plain == outcome(text, chosen));
                if (plain == "error: limit") break;  // Filling the stack is slow, so once will do.
            }
        }
    }
}

template <class term>
void check_with_letrec(int stage, const std::string& strategy = "recursive-closure") {
    check_against_engine<term>(stage, strategy);
    check_right_sides<term>(stage, strategy);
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
    check_with_letrec<recursion::term>(4);
    check_with_letrec<function_assignments::term>(4);
}

TEST_CASE("plain stage 5 agrees with the engine", "[stage5][engine][properties]") {
    check_with_letrec<data::term>(5);
}

TEST_CASE("plain stage 6 agrees with the engine", "[stage6][engine][properties]") {
    check_with_letrec<boxes::term>(6);
}

TEST_CASE("plain stage 7 agrees with the engine", "[stage7][engine][properties]") {
    check_with_letrec<variables::term>(7);
}

TEST_CASE("plain naive agrees with the engine", "[naive][engine][properties]") {
    check_with_letrec<naive::term>(4, "naive");
}

TEST_CASE("plain cyclic agrees with the engine", "[cyclic][engine][properties]") {
    check_with_letrec<cyclic::term>(4, "cyclic");
}

TEST_CASE("plain backpatch agrees with the engine", "[backpatch][engine][properties]") {
    check_with_letrec<backpatch::term>(4, "backpatch");
}

TEST_CASE("plain reevaluate agrees with the engine", "[reevaluate][engine][properties]") {
    check_with_letrec<reevaluate::term>(4, "reevaluate");
}

TEST_CASE("plain y-combinator agrees with the engine",
          "[y-combinator][y_combinator][engine][properties]") {
    check_with_letrec<y_combinator::term>(4, "y-combinator");
}

TEST_CASE("plain substitution agrees with the engine", "[substitution][engine][properties]") {
    check_with_letrec<substitution::term>(4, "substitution");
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
