// Tests the workbook itself: a wrong edit of a solution must not pass. This is slow, so it runs
// only when it is asked for: tests/run '[wrong-edits]'
#include <cstdlib>
#include <map>
#include <set>

#include "calc/course/build/compile_error.hpp"
#include "calc/course/learn/test_program.hpp"
#include "calc/course/learn/unit_tests.hpp"
#include "calc/course/learn/verdict.hpp"
#include "tests/catch.hpp"
#include "tests/course/learn/mutation.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

// The edits that change no answer.
std::set<std::string> harmless_edits(std::string_view exercise) {
    const std::map<std::string_view, std::set<std::string>> edits = {
        // In that branch, var is self_var.
        {"function_assignments",
         {"return var == self_var ? recursive(var, closure) : lookup(var, closure.savedg);"}},
        // The next line but one replaces that binding, name and all.
        {"cyclic", {"assignment new_savedg = cons({arg_var, Nonrecursive{Int{0}}}, savedg);"}},
        // A copy of a cell holds the same value.
        {"boxes", {"return *cell(*place);"}},
    };
    return edits.contains(exercise) ? edits.at(exercise) : std::set<std::string>{};
}

TEST_CASE("each edit of a solution that changes an answer is caught", "[.wrong-edits][compiles]") {
    const detail::exercise& which = detail::exercises()[GENERATE(
        Catch::Generators::range(std::size_t{0}, detail::exercises().size()))];
    const temporary_folder folder;
    const detail::workbook book(folder.path());
    CAPTURE(which.name);
    const auto [code, names] = mutants_of(which);
    folder.write(book.file(which).string(), code);
    const detail::compilation built = build_tests(book, which);
    INFO(detail::first_compile_error(built.messages, numbered_name(which) + ".hpp"));
    REQUIRE(built.succeeded());
    const auto passes = [&](std::size_t mutant) {
        setenv("MUTANT", std::to_string(mutant).c_str(), 1);
        // A failed test is enough, and saves the time of a diagnosis.
        return !detail::failure_of_tests(built.program) &&
               judge_program(book, which, built.program).passed;
    };
    setenv("MUTANT", "0", 1);
    const detail::verdict unedited = judge_program(book, which, built.program);
    INFO(unedited.text);
    REQUIRE(unedited.passed);
    CHECK(names.size() >= 10);
    CAPTURE(names.size());
    std::set<std::string> survivors;
    for (std::size_t at = 0; at < names.size(); ++at) {
        if (passes(at + 1)) survivors.insert(names[at]);
    }
    CHECK(survivors == harmless_edits(which.name));
    unsetenv("MUTANT");
}

}  // namespace
}  // namespace calc::tests
