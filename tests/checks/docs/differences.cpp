// The table of differences from OCaml, against calc and against the real `ocaml`.
#include "tests/catch.hpp"
#include "tests/checks/docs/checks.hpp"
#include "tests/support/programs.hpp"
#include "tests/support/skip.hpp"

namespace calc::tests::docs {

TEST_CASE("the differences from OCaml are as the table has them", "[docs][compiles]") {
    const scratch folder(CALC_SOURCE_ROOT);
    const bool has_ocaml = folder.run("command -v ocaml").status == 0;
    if (!has_ocaml) report_skip("there is no ocaml to check the last column with");
    const std::string page = contents_of(CALC_SOURCE_ROOT "/notes/language.md");
    const std::size_t start = page.find("| what differs |");
    REQUIRE(start != std::string::npos);
    const lines rows = split(page.substr(start, page.find("\n\n", start) - start));
    CHECK(rows.size() > 20);
    for (std::size_t index = 2; index < rows.size(); ++index) {
        const lines cells = split(rows[index].substr(1), '|');
        const auto cell = [&](int n) { return replaced(trimmed(cells.at(n)), "`", ""); };
        CAPTURE(rows[index]);
        CHECK(cell(2) != cell(3));
        CHECK(replaced(outcome(cell(1)), "^error: ", "") == cell(2));
        if (!has_ocaml) continue;
        const std::string said =
            folder.run("echo " + shell_word(cell(1) + ";;") + " | ocaml -noprompt -w -a").output;
        const auto values = find_all(said, "- : [^=]* = (.*)");
        CHECK((has(said, "Error") ? "refused"
               : values.empty()   ? said
                                  : values[0].groups[1]) == cell(3));
    }
}

}  // namespace calc::tests::docs
