// `calc compare --find`, and chapter 8's table of what it finds.
#include "tests/catch.hpp"
#include "tests/checks/docs/text.hpp"
#include "tests/support/command.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests::docs {
namespace {

TEST_CASE("chapter 8 has the smallest program for each pair of strategies", "[grade][pages]") {
    const std::string chapter = contents_of(CALC_SOURCE_ROOT "/notes/8-strategies.md");
    std::size_t pairs = 0;
    for (const found& row :
         find_all(chapter,
                  R"(\n\| (`[-a-z`, ]+`) \| (`[-a-z`, ]+`) \| (`(.*letrec .*)`|none found) \|)")) {
        for (const found& one : find_all(row.groups[1], "[-a-z]+")) {
            for (const found& other : find_all(row.groups[2], "[-a-z]+")) {
                const std::string pair = one.groups[0] + "," + other.groups[0];
                CAPTURE(pair);
                const command_result ended = run_calc({"compare", "--find", pair});
                const std::string& program = row.groups[4];
                CHECK(ended.exit_code == (program.empty() ? 1 : 0));
                CHECK_THAT(ended.out, program.empty() ? starts_with(one.groups[0] + " and ")
                                                      : starts_with(program + "    (*"));
                ++pairs;
            }
        }
    }
    CHECK(pairs == 8 * 7 / 2);
}

TEST_CASE("--find gives the program and both rows as JSON", "[grade]") {
    const lines out = split(run_calc({"compare", "--json", "--find", "cyclic,backpatch"}).out);
    REQUIRE(out.size() == 3);
    CHECK_THAT(out[0], contains(R"json("program":"Letrec ('x', Constant 0, Constant 0)")json"));
    CHECK_THAT(out[1], contains(R"("kind":"type")"));
    CHECK_THAT(out[2], contains(R"("value":"0")"));
}

TEST_CASE("--find takes two different strategies that exist", "[grade]") {
    const std::string rivals =
        GENERATE("naive", "naive,naive", "naive,cyclic,backpatch", "naive,x");
    CHECK(run_calc({"compare", "--find", rivals}).exit_code == 2);
}

}  // namespace
}  // namespace calc::tests::docs
