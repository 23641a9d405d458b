#include <map>
#include <sstream>

#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

const std::string factorial = "letrec f n = if iszero n then 1 else n * f (n - 1) in f";

std::string diagram(const std::string& program, std::vector<std::string> arguments = {}) {
    arguments.insert(arguments.begin(), {"diagram", "-e", program});
    const auto ended = run_calc(arguments);
    REQUIRE(ended.exit_code == 0);
    return ended.out;
}

using arrows = std::multimap<int, int>;

arrows arrows_in(const std::string& dot) {
    arrows found;
    std::istringstream lines(dot);
    for (std::string line; std::getline(lines, line);) {
        std::istringstream words(line);
        char n = 0;
        int from = 0;
        int to = 0;
        std::string arrow;
        if (words >> n >> from >> arrow >> n >> to && arrow == "->") found.emplace(from, to);
    }
    return found;
}

// Arrows into a node with none out are on no cycle. What cannot be pruned so is on one.
bool has_cycle(const std::string& dot) {
    arrows left = arrows_in(dot);
    REQUIRE(!left.empty());
    while (std::erase_if(left, [&](const auto& arrow) { return !left.contains(arrow.second); }) > 0)
        continue;
    return !left.empty();
}

}  // namespace

TEST_CASE("only cyclic and backpatch draw a cycle for a recursive function", "[diagram]") {
    for (const std::string assignment : {"list", "function"}) {
        for (const std::string name : {"recursive-closure", "cyclic", "naive", "reevaluate",
                                       "backpatch", "y-combinator", "substitution"}) {
            CAPTURE(name, assignment);
            CHECK(has_cycle(diagram(factorial, {"--letrec", name, "--assignment", assignment})) ==
                  (name == "cyclic" || name == "backpatch"));
        }
    }
}

TEST_CASE("what is shared is drawn once, and what is dead is not drawn", "[diagram]") {
    CHECK(arrows_in(diagram("let r = ref 1 in (r, r)")) == arrows{{0, 1}, {1, 2}, {1, 2}});
    CHECK(arrows_in(diagram("(ref 1, ref 1)")) == arrows{{0, 1}, {1, 2}, {1, 3}});
    CHECK_THAT(diagram("let kept = 1 in let f = lambda x -> x in (lambda gone -> f) 2"),
               contains("kept") && !contains("gone"));
}

TEST_CASE("a function assignment is drawn as wrappers", "[diagram]") {
    CHECK_THAT(diagram("let x = 7 in lambda y -> x", {"--assignment", "function"}),
               contains("if var = x then 7"));
}

TEST_CASE("a diagram's title says what ran", "[diagram]") {
    CHECK_THAT(diagram(factorial, {"--letrec", "cyclic", "--assignment", "function"}),
               contains("cyclic, function assignment"));
    CHECK_THAT(diagram("lambda x -> x", {"--stage", "3"}),
               contains("stage 3") && !contains("recursive-closure"));
}

TEST_CASE("a long chain is folded, and a cycle through it is kept", "[diagram]") {
    const std::string links = "letrec chain n end = if n = 0 then end else chain (n - 1) ";
    CHECK_THAT(diagram(links + "(n, end) in chain 1000 0"), contains("994 more"));
    for (const std::string link : {"(n, end)", "(ref n, end)"}) {
        const std::string dot = diagram(links + link + " in let r = ref 0 in r := chain 5000 r; r");
        CHECK(has_cycle(dot));
        CHECK(arrows_in(dot).size() < 200);
        CHECK(!has_cycle(diagram(links + link + " in chain 5000 0")));
    }
}

TEST_CASE("--step draws that step of the trace", "[diagram]") {
    const std::string program = "let x = 1 in let y = 2 in x + y";
    CHECK_THAT(diagram(program, {"--step", "3"}), contains("x = 1") && !contains("<b>y = 2"));
    CHECK_THAT(diagram(program, {"--step", "5"}),
               contains("step 5: x + y") && contains("<b>y = 2"));
    const auto late = run_calc({"diagram", "--step", "8", "-e", program});
    CHECK(late.exit_code == 2);
    CHECK_THAT(late.err, contains("steps 1 to 7"));
}

TEST_CASE("a waiting call is named, and a Recursive_Closure has its self_var", "[diagram]") {
    CHECK_THAT(diagram(factorial + " 2", {"--step", "26"}),
               contains("<b>f 2</b>") && contains("<b>f 1</b>") && contains("self_var: f"));
}

TEST_CASE("two names for one variable point to one cell", "[diagram]") {
    const std::string dot = diagram("let x = 1 in let y alias x in lambda z -> z");
    CHECK_THAT(dot, contains("<b>cell</b>"));
    CHECK(arrows_in(dot) == arrows{{0, 1}, {1, 2}, {2, 3}, {2, 4}, {4, 3}});
}

TEST_CASE("Graphviz draws the picture, and a name stays text in it", "[diagram]") {
    const temporary_folder folder;
    diagram(R"({with {|<b>&"\N]| 1} {fun {x} x}})", {"-o", folder.path("a.svg")});
    CHECK_THAT(folder.read("a.svg"), contains(R"(&lt;b&gt;&amp;&quot;\N] = 1)"));
    diagram(factorial, {"-o", folder.path("$(a) b.png")});
    CHECK_THAT(folder.read("$(a) b.png"), starts_with("\x89PNG"));
    CHECK(run_calc({"diagram", "-e", "1", "-o", folder.path("a.jpg")}).exit_code == 2);
}

TEST_CASE("without Graphviz there is a clear message, and the old picture stays", "[diagram]") {
    const temporary_folder folder;
    const auto ended = run_calc({"diagram", "-e", "1", "-o", folder.write("a.svg", "old")},
                                {.environment = {{"PATH", folder.path()}}});
    CHECK(ended.exit_code == 2);
    CHECK_THAT(ended.err, contains("install the package graphviz"));
    CHECK(folder.read("a.svg") == "old");
}

}  // namespace calc::tests
