// What a compiler says of the two commonest slips in a `match`.
#include <sstream>

#include "calc/base/system/io/io.hpp"
#include "calc/base/system/io/process.hpp"
#include "tests/catch.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// The lines that have "error:", for stage 4 with one piece of it replaced.
std::vector<std::string> errors_with(const std::string& old_text, const std::string& new_text) {
    std::string text = detail::read_file(CALC_SOURCE_ROOT "/calc/stages/recursion.hpp");
    text.replace(text.find(old_text), old_text.size(), new_text);
    const temporary_folder folder;
    folder.write("slip.cpp", text);
    const detail::ended_process run =
        detail::run_process({.words = {"env", "LC_ALL=C", "c++", "-std=c++20", "-fsyntax-only",
                                       "-I", CALC_SOURCE_ROOT, folder.path() + "/slip.cpp"},
                             .merges_streams = true});
    std::vector<std::string> errors;
    std::istringstream lines(run.out);
    for (std::string line; std::getline(lines, line);) {
        if (line.find("error:") != std::string::npos) errors.push_back(line);
    }
    return errors;
}

TEST_CASE("arms whose types clash give one error, which names them", "[helpers][compiles]") {
    const auto errors = errors_with("return nonrecursive.value;", "return nonrecursive;");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0], contains("arms_give_different_types<calc::recursion::Nonrecursive, "
                                   "calc::recursion::Closure>"));
}

TEST_CASE("a missing arm gives one error, which names it", "[helpers][compiles]") {
    const auto errors =
        errors_with("[&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },", "");
    REQUIRE(errors.size() == 1);
    CHECK_THAT(errors[0], contains("no_arm_for<calc::recursion::Nonrecursive>"));
}

}  // namespace
}  // namespace calc::tests
