// release-2-workbook.tar.gz is a workbook that release 2 wrote, less what it compiled. Exercises 1
// to 3 have passed, 4 to 7 are solved but not yet tested, and one hint for exercise 4 has been
// shown.
#include <filesystem>

#include "calc/base/system/io/process.hpp"
#include "calc/course/build/bundle.hpp"
#include "calc/course/learn/issued_files.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

struct old_workbook : temporary_folder {
    old_workbook() {
        const std::string archive =
            CALC_SOURCE_ROOT "/tests/course/learn/release-2-workbook.tar.gz";
        REQUIRE(detail::run_process({.words = {"tar", "-xzf", archive, "-C", path()}}).succeeded());
    }

    command_result learn() const { return run_calc({"learn", path()}); }
    // Opens the workbook, and builds nothing.
    command_result hint() const { return run_calc({"learn", path(), "--hint"}); }

    std::map<std::string, std::string> files_in(const std::string& folder) const {
        std::map<std::string, std::string> files;
        for (const auto& each : std::filesystem::recursive_directory_iterator(path(folder))) {
            if (each.is_regular_file()) files[each.path()] = contents_of(each.path());
        }
        return files;
    }

    std::vector<std::string> outdated_helpers() const {
        std::vector<std::string> outdated;
        for (const auto& [helper, text] : detail::bundled_helpers()) {
            if (detail::checksum(read(helper)) != detail::checksum(text))
                outdated.push_back(helper);
        }
        return outdated;
    }
};

constexpr const char* match_helper = "calc/stages/helpers/match.hpp";

TEST_CASE("a workbook of release 2 keeps its work and its progress", "[learn][upgrade]") {
    const old_workbook book;
    if (GENERATE(false, true)) {  // As git checks it out on Windows.
        for (const auto& [file, text] : book.files_in("")) {
            if (file.starts_with(book.path("build"))) continue;
            std::string converted;
            for (const char c : text) converted += c == '\n' ? "\r\n" : std::string(1, c);
            book.write(file, converted);
        }
    }
    const auto work = book.files_in("exercises");
    const command_result opened = book.hint();
    CHECK_THAT(opened.out, contains("Hint 2 of 3 for 4-recursion"));
    CHECK(opened.err.empty());
    CHECK(book.outdated_helpers().empty());
    CHECK_THAT(book.read("README.md"), contains(".calc-checksums"));
    CHECK_THAT(book.read("exercises/13-variables.hpp"), contains("TODO"));
    for (const auto& [file, text] : work) CHECK(contents_of(file) == text);
}

TEST_CASE("work and tests of release 2 pass with today's helpers", "[learn][upgrade][compiles]") {
    const old_workbook book;
    const command_result first = book.learn();
    CHECK_THAT(first.out, !contains("3-functions.hpp") && contains("7 of 13 done. Next"));

    for (const std::string file :
         {"6-first_try.hpp", "7-backpatching.hpp", "8-own_constructor.hpp"})
        book.write("exercises/" + file, book.read("solutions/" + file));
    CHECK_THAT(book.learn().out, contains("8 of 13 done. Next"));

    // A helper with an old date is not hidden by the precompiled header.
    const auto date = std::filesystem::last_write_time(book.path(match_helper));
    book.write(match_helper, "#error my helper\n");
    std::filesystem::last_write_time(book.path(match_helper), date);
    CHECK_THAT(book.learn().out, contains("my helper"));
}

TEST_CASE("a changed file is kept and named, and the others are renewed", "[learn][upgrade]") {
    const old_workbook book;
    const std::string mine = book.read(match_helper) + "// Mine.\n";
    book.write(match_helper, mine);
    for (int run = 0; run < 2; ++run)
        CHECK_THAT(book.hint().err, contains("you have changed " + book.path(match_helper)));
    CHECK(book.read(match_helper) == mine);
    CHECK(book.outdated_helpers() == std::vector<std::string>{match_helper});

    std::filesystem::remove(book.path(match_helper));
    CHECK(book.hint().err.empty());
    CHECK(book.outdated_helpers().empty());

    book.write(match_helper, mine);  // Now there is no newer one to tell of.
    CHECK(book.hint().err.empty());
    CHECK(book.read(match_helper) == mine);
}

TEST_CASE("nothing is renewed through a link", "[learn][upgrade]") {
    const old_workbook book;
    const std::string old_text = book.read("README.md");
    std::filesystem::rename(book.path("README.md"), book.path("elsewhere"));
    std::filesystem::create_symlink("elsewhere", book.path("README.md"));
    CHECK_THAT(book.hint().err, contains("README.md"));
    CHECK(book.read("elsewhere") == old_text);
}

TEST_CASE("an old exercise gets today's tests when it is started afresh", "[learn][upgrade]") {
    const old_workbook book;
    const std::string tests = "tests/7-backpatching.cpp";
    const std::string old_tests = book.read(tests);
    book.hint();
    CHECK(book.read(tests) == old_tests);

    const temporary_folder fresh;
    run_calc({"learn", fresh.path(), "--hint"});
    std::filesystem::remove(book.path("exercises/7-backpatching.hpp"));
    book.hint();
    CHECK(book.read(tests) == fresh.read(tests));
    CHECK(book.read("exercises/7-backpatching.hpp") == fresh.read("exercises/7-backpatching.hpp"));
}

TEST_CASE("the record lets any later calc renew a file, but no earlier one", "[learn][upgrade]") {
    const bool is_newer = GENERATE(false, true);
    const old_workbook book;
    book.write("README.md", "123456789");  // The usual check value of CRC-32 is cbf43926.
    book.write(".calc-checksums", std::string(is_newer ? "calc 100.0.0" : "calc 1.1.0") +
                                      "\nnot a line of ours\ncbf43926 README.md\n");
    CHECK(book.hint().err.empty());
    CHECK((book.read("README.md") == "123456789") == is_newer);
}

}  // namespace
}  // namespace calc::tests
