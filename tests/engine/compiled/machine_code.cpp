// Machine code gives what the bytecode gives: values, errors with their waiting calls, and
// counters.
#include <fmt/format.h>

#include <set>

#include "calc/course/programs/random_term.hpp"
#include "tests/catch.hpp"
#include "tests/engine/compiled/both_ways.hpp"
#include "tests/engine/compiled/random_program.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/skip.hpp"

namespace calc::tests {
namespace {

// Without it, only the answers that a test spells out can be checked. Each test says so once.
bool has_machine_code() {
    static const bool has = detail::compiled::machine_code::make({}) != nullptr;
    static std::set<std::string> reported;
    if (!has && reported.insert(Catch::getResultCapture().getCurrentTestName()).second)
        report_skip("there is no machine code, which needs x86-64 and Xbyak");
    return has;
}

// Gives the account, which must be the same however much is translated.
std::string same_both_ways(const std::string& text, const limits& bounds = {}) {
    CAPTURE(text.substr(0, 5000), bounds.max_steps, bounds.max_depth);
    const std::string expected = account_of(text, translation::off, bounds);
    if (!has_machine_code()) return expected;
    for (const translation how :
         {translation::at_once, translation::briefly, translation::when_hot}) {
        CAPTURE(how);
        REQUIRE(account_of(text, how, bounds) == expected);
    }
    return expected;
}

bool is_value(const std::string& account) { return account.find("error") == std::string::npos; }

// The pattern with 0 in it, then with 1, and so on.
std::string numbered(const std::string& pattern, int count) {
    std::string all;
    for (int index = 0; index < count; ++index) all += fmt::format(fmt::runtime(pattern), index);
    return all;
}

}  // namespace

TEST_CASE("machine code agrees on random terms of each stage", "[compiled][native][properties]") {
    int values = 0;
    for (unsigned seed = 0; seed < 1400 / scale_down; ++seed) {
        const auto t = detail::random_term(seed, {.stage = 1 + static_cast<int>(seed % 7)});
        // Only functions are translated.
        const std::string text =
            "let run _ = " + detail::print_term(t, syntax_kind::calc) + " in run 0";
        if (is_value(same_both_ways(text))) ++values;
    }
    CHECK(values > 700 / scale_down);
}

TEST_CASE("machine code agrees on random programs", "[compiled][native][properties]") {
    int values = 0;
    for (unsigned seed = 0; seed < 400 / scale_down; ++seed) {
        if (is_value(same_both_ways(random_program(seed, {.phrases = 3})))) ++values;
        same_both_ways(random_program(seed, {.mistake_rarity = 25}));
        same_both_ways(random_program(seed, {.repeats = 9}), {.max_steps = 1 + seed % 60});
        same_both_ways(random_program(seed, {}), {.max_depth = 1 + seed % 4});
        if (seed % 16 == 0) same_both_ways(random_program(seed, {.repeats = 9000}));
    }
    CHECK(values > 100 / scale_down);
}

TEST_CASE("machine arithmetic is exact at the ends of a word", "[compiled][native]") {
    std::vector<std::string> numbers{"0", "true"};
    for (const std::string n : {"1", "2", "3", "7", "64", "1000003", "1073741823", "2147483648",
                                "4611686018427387903", "4611686018427387904", "1/3"})
        numbers.insert(numbers.end(), {"(" + n + ")", "(-" + n + ")"});
    for (const char* op : {"+", "-", "*", "/", "div", "mod", "=", "<>", "<", "<=", ">", ">="}) {
        std::string text = fmt::format("let f x y = x {} y", op);
        for (const std::string& y : numbers) {
            text += fmt::format(";;\nlet by_constant x = x {} {}", op, y);
            for (const std::string& x : numbers)
                text += fmt::format(";; f {0} {1};; by_constant {0}", x, y);
        }
        same_both_ways(text);
    }
    CHECK_THAT(same_both_ways("let f x = (x div 7, x mod 7) in f (-23)"), starts_with("(-3, -2)"));
}

TEST_CASE("division by either sign agrees with backpatch", "[compiled][native]") {
    const std::string op = GENERATE("/", "div", "mod");
    std::vector<std::string> numbers{"0", "(-4611686018427387903 - 1)"};
    for (const std::string n :
         {"1", "2", "7", "8", "21", "23", "1073741823", "1073741824", "4611686018427387903",
          "4611686018427387904", "4611686018427387905"})
        numbers.insert(numbers.end(), {n, "(-" + n + ")"});
    for (const std::string& y : std::span(numbers).subspan(1)) {
        std::string text = fmt::format("let f x y = x {0} y in let g x = x {0} {1} in (", op, y);
        for (const std::string& x : numbers) text += fmt::format("f {0} {1}, g {0}, ", x, y);
        text += "())";
        CHECK_THAT(same_both_ways(text),
                   starts_with(outcome(text, {.letrec = "backpatch"}) + "\n"));
    }
    CHECK_THAT(same_both_ways("let f x = (x div (-7), x mod (-7)) in (f 23, f (-23))"),
               starts_with("((-3, 2), (3, -2))"));
}

TEST_CASE("the bytecode finishes calls that machine code began", "[compiled][native]") {
    // Each goes down in machine code, and meets a long number at every return.
    const std::string down = GENERATE(
        "letrec down n = if n = 0 then long else n + down (n - 1)",
        "letrec down n = if n = 0 then long else (lambda f -> n + f (n - 1)) down",
        "letrec by n = if n = 0 then (lambda x -> x + long) else (let sum = by (n - 1) n in "
        "lambda x -> x + sum);; let down n = by n 0",
        "letrec by f n = if n = 0 then (lambda x -> x + long) else (let sum = f f (n - 1) n in "
        "lambda x -> x + sum);; let down n = by by n 0");
    const std::string text = "let long = 100000000000000000000;; " + down + ";; down 50000";
    CHECK_THAT(same_both_ways(text), contains("100000000001250025000\n"));
    CHECK_THAT(same_both_ways(text + ";; down 90000", {.max_depth = 80'000}),
               contains("--max-depth"));
}

TEST_CASE("an inlined call can stop anywhere", "[compiled][native]") {
    const std::string start =
        "let make step = let sum = ref 0 in lambda x -> (sum := !sum + 1; sum := !sum + x * step; "
        "(!sum, lambda _ -> x + step));; let one = make 1;; let two = make 2;; "
        "letrec go n x all = if n = 0 then all else "
        "go (n - 1) x (all + fst (one n) + snd (two x) 0 + fst (two 0));; ";
    CHECK_THAT(same_both_ways(start + "go 2 5 0"), starts_with("58\n"));
    CHECK(is_value(same_both_ways(start + "go 60000 5 0;; go 9 2305843009213693952 0;; one 0")));
    CHECK_THAT(same_both_ways(start + "1 + go 9 true 0;; two 0"), contains("calls:"));
    for (unsigned steps = 1; steps < 12; ++steps)
        same_both_ways(start + "go 9 5 0;; two 0", {.max_steps = steps});
    CHECK_THAT(same_both_ways(start + "1 + go 9 5 0", {.max_depth = 1}), contains("--max-depth"));
}

TEST_CASE("machine code has more values than registers", "[compiled][native]") {
    const int count = GENERATE(2, 5, 6, 7, 12, 17, 18, 40, 120);
    const std::string names = numbered("x{} ", count);
    const std::string shape = GENERATE(
        "letrec f n {names} = if n = 0 then {all} else f (n - 1) {turned} in f 5 {digits}",
        "letrec f {names} n = if n = 0 then {all} else (f {turned} (n - 1), x1) in f {digits} 3",
        "let f {names} = {all} in let with_any g = g {digits} in with_any f",
        "let f {names} = {all} in {feed} f",
        "let f {names} = {all} in let give g x = g x in {give} f",
        "let x = 0 + 1 in {lets} (lambda u -> {all}) 0");
    const std::string body = fmt::format(
        fmt::runtime(shape), fmt::arg("names", names), fmt::arg("digits", numbered("{} ", count)),
        fmt::arg("all", "(" + numbered("x{}, ", count) + "())"),
        fmt::arg("turned", names.substr(3) + "(x0 + 1)"),
        fmt::arg("feed", numbered("let f = f {} in ", count)),
        fmt::arg("give", numbered("let f = give f {} in ", count)),
        fmt::arg("lets", numbered("let x{} = x + 1 in let x = x * 2 mod 1000 in ", count)));
    CHECK_THAT(same_both_ways("let run _ = " + body + " in run 0"), !contains("error"));
}

TEST_CASE("an error lists the calls that wait in both kinds of code", "[compiled][native]") {
    // A long number stops the machine code at every third call.
    const std::string f =
        "letrec f n = if n = 0 then true else if n mod 3 = 0 then (n * 4611686018427387903; g n 1 "
        "+ 0) "
        "else 1 + f (n - 1) and g n k = f (n - k);; ";
    CHECK_THAT(same_both_ways(f + "f 8;; 1 + f 2;; f 90000"), contains("89,996 more"));
    CHECK_THAT(same_both_ways(f + "f 90000", {.max_depth = 50'000}), contains("--max-depth"));
    CHECK_THAT(same_both_ways(f + "f 90000", {.max_steps = 54'321}), contains("--max-steps"));
    CHECK_THAT(same_both_ways(endless_recursion), contains("1,500,000"));
}

TEST_CASE("code that is not translated calls and is called", "[compiled][native]") {
    constexpr int n = 20'000 / scale_down;
    std::string chain = "letrec f0 x = x";
    for (int index = 1; index <= n; ++index)
        chain += fmt::format(" and f{} x = 1 + f{} x", index, index - 1);
    const std::string again =
        ";; letrec again n = if n = 0 then top 0 else (top n; again (n - 1)) in again 70";
    CHECK_THAT(same_both_ways(chain + fmt::format(";; let top = f{}", n) + again),
               starts_with(std::to_string(n)));
    CHECK_THAT(same_both_ways("let one x = 1;; let top x = 0" + repeated(" + one x", 9000) + again),
               starts_with("9000"));
}

}  // namespace calc::tests
