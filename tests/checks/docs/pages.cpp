// The project's own pages. For one alone:  tests/run '[pages]' -c notes/limits.md
#include <set>

#include "tests/catch.hpp"
#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

TEST_CASE("the pages show what is so", "[docs][pages][longest]") {
    namespace fs = std::filesystem;
    std::set<std::string> names{"README.md"};
    for (const fs::path& each : fs::directory_iterator(CALC_SOURCE_ROOT "/notes")) {
        if (each.extension() == ".md") names.insert("notes/" + each.filename().string());
    }
    REQUIRE(names.size() > 10);
    for (const std::string& name : names) {
        DYNAMIC_SECTION(name) {
            const lines problems = problems_in(CALC_SOURCE_ROOT, name);
            INFO(joined(problems));
            CHECK(problems.empty());
        }
    }
}

}  // namespace
}  // namespace calc::tests::docs
