// The table of folders in notes/architecture.md says which may include which.
#include "tests/catch.hpp"
#include "tests/checks/docs/scratch.hpp"

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

struct layers {
    layers() {
        const std::string page = contents_of(CALC_SOURCE_ROOT "/notes/architecture.md");
        for (const found& row : find_all(page, R"(\n\| `(calc/[a-z/]+/)` \|)"))
            folders.push_back(row.groups[1]);
    }

    // The row of the innermost folder that has the file, or -1.
    int row_of(const std::string& file) const {
        int best = -1;
        for (int row = 0; row < std::ssize(folders); ++row) {
            if (file.starts_with(folders[row]) &&
                (best < 0 || folders[row].starts_with(folders[best])))
                best = row;
        }
        return best;
    }

    // The three public headers count as part of the session, which has their bodies.
    int floor_of(const std::string& file) const {
        if (file == "calc/testing.hpp") return row_of("calc/testing/");
        return row_of(has(file, "^calc/[a-z]+\\.hpp$") ? "calc/session/" : file);
    }

    bool allows(const std::string& file, const std::string& included) const {
        return floor_of(included) >= 0 && floor_of(included) <= floor_of(file);
    }

    lines folders;
};

TEST_CASE("a nested folder has its own place in the table", "[docs][layers]") {
    const layers table;
    CHECK(table.allows("calc/engine/letrec/naive.cpp", "calc/engine/clauses/data.hpp"));
    CHECK(!table.allows("calc/engine/clauses/data.hpp", "calc/engine/letrec/table.hpp"));
    CHECK(!table.allows("calc/base/core/text.cpp", "calc/base/system/io/io.hpp"));
    CHECK(!table.allows("calc/cli/main.cpp", "calc/course/unlisted/file.hpp"));
}

TEST_CASE("a file includes only from folders above its own in the table", "[docs][layers]") {
    const layers table;
    for (const std::string& folder : table.folders)
        CHECK(fs::is_directory(CALC_SOURCE_ROOT "/" + folder));
    int includes = 0;
    for (const fs::path& path : fs::recursive_directory_iterator(CALC_SOURCE_ROOT "/calc")) {
        const std::string file = path.lexically_relative(CALC_SOURCE_ROOT);
        if (!has(file, "\\.[ch]pp$") || has(file, "/node_modules/")) continue;
        CAPTURE(file);
        CHECK(table.floor_of(file) >= 0);
        for (const found& use : find_all(contents_of(path), R"re(#include "(calc/[^"]+)")re")) {
            CAPTURE(use.groups[1]);
            CHECK(table.allows(file, use.groups[1]));
            ++includes;
        }
    }
    CHECK(includes > 500);
}

}  // namespace
}  // namespace calc::tests::docs
