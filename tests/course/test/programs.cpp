// The tiny programs of tests/programs and the examples, run by `calc test`.
#include <filesystem>
#include <set>

#include "calc/engine/letrec/table.hpp"
#include "tests/catch.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests {
namespace {

const std::string programs = CALC_SOURCE_ROOT "/tests/programs/";

void check_passes(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "test");
    const auto ended = run_calc(arguments);
    CAPTURE(arguments, ended.out, ended.err);
    CHECK(ended.exit_code == 0);
    CHECK_THAT(ended.out, contains(" passed, 0 failed\n"));
}

}  // namespace

TEST_CASE("each program passes under every strategy that it applies to", "[programs]") {
    std::set<std::filesystem::path> unused(
        std::filesystem::directory_iterator(programs + "one-strategy"), {});
    for (const detail::strategy& each : detail::strategies()) {
        const std::string name(each.name);
        const std::string own =
            programs + "one-strategy/" + (name == "compiled" ? "backpatch" : name);
        for (const std::string assignment : {"list", "function"}) {
            std::vector<std::string> arguments{"--letrec", name, "--assignment", assignment,
                                               programs + "every-strategy"};
            if (name != "naive") arguments.push_back(programs + "recursive");
            if (std::filesystem::exists(own)) arguments.push_back(own);
            check_passes(arguments);
        }
        unused.erase(own);
    }
    CHECK(unused.empty());
}

TEST_CASE("the Schlac programs pass", "[programs][schlac]") { check_passes({programs + "schlac"}); }

TEST_CASE("the examples pass", "[programs]") { check_passes({CALC_SOURCE_ROOT "/notes/examples"}); }

// The playground puts an answer and its tests in one text, and so does `cat`.
TEST_CASE("an exercise's tests can follow an answer that has no final ;;", "[programs]") {
    for (const auto& file :
         std::filesystem::directory_iterator(CALC_SOURCE_ROOT "/notes/exercises")) {
        if (file.path().extension() != ".calc") continue;
        CAPTURE(file.path());
        const std::string tests = contents_of(file.path());
        const auto ended = run_calc({"parse", "-e", "let mine x = x;;\n" + tests});
        CHECK(ended.exit_code == 0);
        CHECK(run_calc({"parse", "-e", "let mine x = x\n" + tests}).out == ended.out);
    }
}

}  // namespace calc::tests
