// The ways in which strategies differ. Each test names those that depart from backpatch, so a
// strategy that is not named is held to backpatch's answers.
#include <map>

#include "tests/engine/letrec/suite.hpp"
#include "tests/support/programs.hpp"

namespace calc::tests {
namespace {

constexpr const char* unbound = "error: unbound-variable";
constexpr const char* uninitialized = "error: uninitialized";
constexpr const char* wrong_type = "error: type";
constexpr const char* endless = "error: limit";

void check_outcomes(std::string_view text, const std::string& under_backpatch,
                    const std::map<std::string, std::string>& others) {
    for (const contestant& who : every_strategy()) {
        CAPTURE(who, text);
        const auto other = others.find(who.name());
        std::string got = outcome(text, who.chosen());
        if (got.starts_with("<closure")) got = "a closure";
        CHECK(got == (other == others.end() ? under_backpatch : other->second));
    }
}

}  // namespace

TEST_CASE("a name that is its own right side", "[letrec]") {
    check_outcomes("letrec x = x in x", uninitialized,
                   {{"recursive-closure", unbound},
                    {"cyclic", unbound},
                    {"naive", unbound},
                    {"reevaluate", endless},
                    {"substitution", endless},
                    {"y-combinator", "a closure"}});
}

TEST_CASE("a right side that is not a function", "[letrec]") {
    check_outcomes(
        "letrec x = 5 in x + 1", "6",
        {{"recursive-closure", wrong_type}, {"cyclic", wrong_type}, {"naive", wrong_type}});
}

TEST_CASE("a right side that is never needed", "[letrec]") {
    check_outcomes("letrec f = 1 / 0 in 7", "error: division-by-zero", {{"reevaluate", "7"}});
}

TEST_CASE("how often the right side runs", "[letrec]") {
    check_outcomes(
        "let runs = ref 0 in "
        "letrec f = (runs := !runs + 1; lambda n -> if n = 0 then 0 else f (n - 1)) in "
        "f 3; f 0; !runs",
        "1",
        {{"naive", unbound}, {"reevaluate", "5"}, {"y-combinator", "4"}, {"substitution", "4"}});
}

TEST_CASE("naive loses its function at the third nested call", "[letrec]") {
    check_outcomes(countdown(1), "0", {});
    check_outcomes(countdown(2), "0", {{"naive", unbound}});
    check_outcomes("let f n = 100 in " + countdown(2), "0", {{"naive", "100"}});
}

TEST_CASE("a right side that reads its name early", "[letrec]") {
    check_outcomes(
        "let f n = 100 in letrec f = let g = f in lambda n -> if n = 0 then 0 else g (n - 1) in f "
        "1",
        uninitialized,
        {{"recursive-closure", "100"},
         {"cyclic", "100"},
         {"naive", "100"},
         {"reevaluate", endless},
         {"substitution", endless},
         {"y-combinator", "0"}});
}

TEST_CASE("recursion through a pair", "[letrec]") {
    check_outcomes("letrec p = (lambda n -> snd p + n, 1) in fst p 2", "3",
                   {{"recursive-closure", wrong_type},
                    {"cyclic", wrong_type},
                    {"naive", wrong_type},
                    {"y-combinator", wrong_type}});
}

TEST_CASE("the order of a group's bindings", "[letrec]") {
    check_outcomes("letrec a = 1 and b = a + 1 in b", "2",
                   {{"recursive-closure", wrong_type},
                    {"cyclic", wrong_type},
                    {"naive", wrong_type},
                    {"y-combinator", wrong_type}});
    check_outcomes("letrec b = a + 1 and a = 1 in b", uninitialized,
                   {{"recursive-closure", unbound},
                    {"cyclic", unbound},
                    {"naive", unbound},
                    {"reevaluate", "2"},
                    {"substitution", "2"},
                    {"y-combinator", wrong_type}});
}

}  // namespace calc::tests
