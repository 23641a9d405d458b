// calc::outcome, calc::programs, calc::counterexample and calc::to_dot.
#include <regex>

#include "calc/stages/arithmetic.hpp"
#include "calc/stages/function_assignments.hpp"
#include "calc/stages/recursion.hpp"
#include "calc/stages/variables.hpp"
#include "calc/strategies/cyclic.hpp"
#include "calc/strategies/naive.hpp"
#include "calc/testing.hpp"
#include "tests/catch.hpp"

namespace calc::tests {
namespace {

template <class term>
std::string outcome_of(const term& t) {
    return calc::outcome([&] { return eval(t, {}); });
}

TEST_CASE("an outcome is the same for any two right evaluators", "[testing]") {
    CHECK(outcome_of(parse<arithmetic::term>("1 - 4")) == "-3");
    CHECK(outcome_of(parse<recursion::term>("1 - 4")) == "-3");
    CHECK(outcome_of(parse<recursion::term>("iszero 0")) == "true");
    CHECK(outcome_of(parse<recursion::term>("1 2")) == "error");
    CHECK(outcome_of(parse<function_assignments::term>("lambda x -> x")) == "<closure>");
    CHECK(outcome_of(parse<variables::term>("Tuple (1, Ref (lambda x -> x))")) ==
          "Pair (Int 1, Box {contents = <closure>})");
}

TEST_CASE("programs are closed, small first, and mostly have a value", "[testing]") {
    const auto all = programs<recursion::term>(1000, GENERATE(1, 2));
    REQUIRE(all.size() == 1000);
    int errors = 0;
    std::size_t size = 0;
    for (const auto& t : all) {
        const auto tree = testing::detail::tree_of<recursion::term>(t);
        REQUIRE(std::exchange(size, size_of(tree)) <= size_of(tree));
        try {
            eval(t, {});
        } catch (const std::domain_error&) {  // Any other exception fails the test.
            ++errors;
        }
    }
    CHECK(errors > 0);
    CHECK(errors < 200);
}

TEST_CASE("programs use every constructor, and depend only on the seed", "[testing]") {
    std::string text;
    for (const auto& t : programs<variables::term>(100)) text += helpers::to_string(t) + " ";
    for (const std::string& each : helpers::detail::constructor_names(variables::term()))
        CHECK_THAT(text, contains(each + " ") || contains(each + ","));
    CHECK(programs<recursion::term>(5, 1) != programs<recursion::term>(5, 2));
    CHECK(helpers::to_string(programs<recursion::term>(10)[1]) ==
          "Let ('y', Constant 11, Addition (Variable 'y', Variable 'y'))");
}

TEST_CASE("a counterexample is small, and is shown as C++", "[testing]") {
    using recursion::term;
    const auto flaw = counterexample<term>(
        [](const term& t) { return outcome_of(t) == outcome_of(convert<naive::term>(t)); });
    REQUIRE(flaw);
    CHECK(outcome_of(*flaw) != outcome_of(convert<naive::term>(*flaw)));
    CHECK(size_of(testing::detail::tree_of<term>(*flaw)) <= 14);

    const auto twice = counterexample<term>(
        [](const term& t) { return !helpers::to_string(t).starts_with("Iszero (Iszero"); });
    CHECK(Catch::Detail::stringify(twice) == "Iszero{term{Iszero{Constant{0}}}}");
    CHECK_FALSE(counterexample<term>(
        [](const term& t) { return outcome_of(t) == outcome_of(convert<cyclic::term>(t)); }));
}

template <class term>
std::string picture_of(const std::string& text) {
    return to_dot(eval(parse<term>(text), {}));
}

std::string arrows_in(const std::string& dot) {
    const std::regex arrow(R"(n(\d+) -> n(\d+))");
    std::string all;
    for (std::sregex_iterator each(dot.begin(), dot.end(), arrow), end; each != end; ++each)
        all += each->str(1) + ">" + each->str(2) + " ";
    return all;
}

TEST_CASE("a picture shows a cycle as a cycle, and what is shared once", "[testing]") {
    CHECK(arrows_in(picture_of<cyclic::term>("letrec f n = f n in f")) == "0>1 1>2 2>1 ");
    const std::string no_cycle = picture_of<recursion::term>("letrec f n = f (n - 1) in f");
    CHECK(arrows_in(no_cycle) == "0>1 1>2 2>3 ");
    CHECK_THAT(no_cycle,
               contains("<b>Recursive_Closure</b>") && contains("lambda n -&#62; f (n - 1)"));
    CHECK(arrows_in(picture_of<variables::term>("(lambda b -> Tuple (b, b)) (Ref 1)")) ==
          "0>1 1>2 1>2 ");
}

TEST_CASE("a name in a picture stays text", "[testing]") {
    const recursion::assignment g = {{"<b>\"\\N", recursion::Nonrecursive{recursion::Int{1}}}};
    CHECK_THAT(to_dot(g), contains(R"(<b>&#60;b&#62;&#34;\\N = 1</b>)"));
}

}  // namespace
}  // namespace calc::tests
