#include "tests/catch.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

constexpr int million = 1'000'000 / scale_down;
constexpr std::uint64_t little_memory = 16 << 20;

void check_limit(const error& e, const std::string& named) {
    CHECK(e.kind == error_kind::limit);
    CHECK_THAT(e.message + e.hint, contains(named));
}

}  // namespace

TEST_CASE("recursion goes a million calls deep", "[limits]") {
    const auto assignment = GENERATE(assignment_kind::list, assignment_kind::function);
    const number sum = number(million) * (million + 1) / 2;
    CHECK(outcome(deep_sum(million), {.assignment = assignment}) == sum.to_string());
}

TEST_CASE("tail calls take no depth and no memory", "[limits]") {
    const auto assignment = GENERATE(assignment_kind::list, assignment_kind::function);
    const limits tight{.max_depth = 10, .max_memory = little_memory};
    CHECK(outcome(countdown(3 * million), {.assignment = assignment, .bounds = tight}) == "0");
}

TEST_CASE("a million nested closures are freed", "[limits]") {
    const auto assignment = GENERATE(assignment_kind::list, assignment_kind::function);
    const std::string wrap =
        "letrec wrap n k = if iszero n then 7 else wrap (n - 1) (lambda x -> k x) in wrap ";
    CHECK(outcome(wrap + std::to_string(million) + " 0", {.assignment = assignment}) == "7");
}

TEST_CASE("the depth limit stops only what passes it", "[limits]") {
    const options shallow{.bounds = {.max_depth = 100}};
    CHECK(outcome(deep_sum(90), shallow) == "4095");
    check_limit(error_of(deep_sum(110), shallow), "--max-depth");
}

TEST_CASE("the step limit stops an endless loop", "[limits]") {
    const options brief{.bounds = {.max_steps = 1000}};
    CHECK(outcome(countdown(10), brief) == "0");
    check_limit(error_of(endless_loop, brief), "--max-steps");
}

TEST_CASE("the memory limit covers the heap and the stack", "[limits]") {
    const options small{.bounds = {.max_memory = little_memory}};
    check_limit(error_of("letrec f k = f (lambda x -> k) in f 0", small), "--max-memory");
    check_limit(error_of(endless_recursion, small), "--max-memory");
    CHECK(outcome("1 + 1", small) == "2");
}

TEST_CASE("a number can be long, but not endless", "[limits]") {
    const std::size_t digits = 500'000;
    CHECK((outcome(repeated("9", digits) + " + 1") == "1" + repeated("0", digits)));
    check_limit(error_of("letrec f n = f (n * n) in f 10"), "digits");
}

TEST_CASE("a value whose shared parts make it too long to print is refused", "[limits]") {
    const std::string twice = "letrec twice n v = if n = 0 then v else twice (n - 1) ";
    check_limit(error_of(twice + "(v, v) in twice 200 1"), "printed");
    check_limit(error_of("let r = ref 0 in " + twice + "(v, v) in r := twice 200 r; r"), "printed");
    CHECK(outcome(twice + "(v, v) in twice 2 1") == "((1, 1), (1, 1))");
}

TEST_CASE("source text can nest deeply, but not endlessly", "[limits]") {
    const std::size_t deep = 100'000 / scale_down;
    CHECK(outcome(repeated("(", deep) + "1" + repeated(")", deep)) == "1");
    CHECK(outcome("let x = 0 in " + repeated("let x = x + 1 in ", deep) + "x") ==
          std::to_string(deep));
    CHECK(outcome("0" + repeated(" + 1", 200'010)) == "error: limit");
}

TEST_CASE("source text can be large, but not endless", "[limits]") {
    CHECK(outcome(std::string(10 << 20, ' ') + "1") == "1");
    CHECK(outcome(std::string(16 << 20, ' ') + "1") == "error: limit");
}

}  // namespace calc::tests
