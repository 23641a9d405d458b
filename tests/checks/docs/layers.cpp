// The table of folders in notes/architecture.md says which may include which.
#include <range/v3/algorithm/contains.hpp>

#include "tests/catch.hpp"
#include "tests/checks/docs/scratch.hpp"

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

TEST_CASE("a folder includes only those above it in the table", "[docs][layers]") {
    const std::string page = contents_of(CALC_SOURCE_ROOT "/notes/architecture.md");
    lines allowed;
    for (const found& row : find_all(page, R"(\n\| `(calc/[a-z]+/)` \|)")) {
        allowed.push_back(row.groups[1]);
        const fs::path folder = fs::path(CALC_SOURCE_ROOT) / allowed.back();
        for (const fs::path& file : fs::recursive_directory_iterator(folder)) {
            if (file.extension() != ".hpp" && file.extension() != ".cpp") continue;
            for (const found& use : find_all(contents_of(file), R"(#include "(calc/[a-z]+/))")) {
                CAPTURE(file, use.groups[1]);
                CHECK(ranges::contains(allowed, use.groups[1]));
            }
        }
    }
    for (const fs::path& each : fs::directory_iterator(CALC_SOURCE_ROOT "/calc")) {
        CAPTURE(each);
        if (is_directory(each))
            CHECK(ranges::contains(allowed, "calc/" + each.filename().string() + "/"));
    }
}

}  // namespace
}  // namespace calc::tests::docs
