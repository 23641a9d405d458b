// What a compiler says of the commonest mistakes, and what a student is shown of that.
#include <sstream>

#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/course/build/compile_error.hpp"
#include "tests/catch.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

struct complaint {
    std::vector<std::string> errors;  // The lines that have "error:".
    std::string shown;
};

// For stage 4 with one piece of it replaced.
complaint errors_with(const std::string& old_text, const std::string& new_text) {
    std::string text = detail::read_file(CALC_SOURCE_ROOT "/calc/stages/recursion.hpp");
    text.replace(text.find(old_text), old_text.size(), new_text);
    const temporary_folder folder;
    folder.write("mine.cpp", text);
    const detail::ended_process run =
        detail::run_process({.words = {"env", "LC_ALL=C", "c++", "-std=c++20", "-fsyntax-only",
                                       "-I", CALC_SOURCE_ROOT, folder.path() + "/mine.cpp"},
                             .merges_streams = true});
    std::vector<std::string> errors;
    std::istringstream lines(run.out);
    for (std::string line; std::getline(lines, line);) {
        if (line.find("error:") != std::string::npos) errors.push_back(line);
    }
    return {errors, detail::first_compile_error(run.out, "mine.cpp")};
}

TEST_CASE("arms whose types clash give one error, which names them", "[helpers][compiles]") {
    const auto [errors, shown] = errors_with("return nonrecursive.value;", "return nonrecursive;");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0], contains("arms_give_different_types<calc::recursion::Nonrecursive, "
                                   "calc::recursion::Closure>"));
    CHECK_THAT(shown, contains("give different types: Nonrecursive, Closure.") &&
                          contains("return match(lookup(var, g),"));
}

TEST_CASE("a missing arm gives one error, which names it", "[helpers][compiles]") {
    const auto [errors, shown] =
        errors_with("[&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },", "");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0], contains("no_arm_for<calc::recursion::Nonrecursive>"));
    CHECK_THAT(shown, contains("has no arm for Nonrecursive\n") &&
                          contains("return match(lookup(var, g),"));
}

TEST_CASE("an arm that could never be chosen gives one error", "[helpers][compiles]") {
    const auto [errors, shown] =
        errors_with("[&](const Nonrecursive& nonrecursive) {",
                    "[](const auto&) { return Int{0}; }, [&](Nonrecursive& nonrecursive) {");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(shown, contains("the arm for Nonrecursive must take `const Nonrecursive&`"));
}

TEST_CASE("a constructor that lacks its wrapper gives one error, which names it",
          "[helpers][compiles]") {
    const auto [errors, shown] = errors_with("recursive_wrapper<Letrec>", "Letrec");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0], contains("needs_recursive_wrapper<calc::recursion::Letrec>"));
    CHECK_THAT(shown, contains("write `recursive_wrapper<Letrec>`") && !contains("Multiplication"));
}

TEST_CASE("fields in the wrong order show what was wanted", "[helpers][compiles]") {
    const std::string shown =
        errors_with("Closure{arg_var, t1, g}", "Closure{t1, arg_var, g}").shown;
    CHECK_THAT(shown, contains("'const term' to 'name'") && !contains("::"));
}

}  // namespace
}  // namespace calc::tests
