#include "calc/course/student/protocol.hpp"

#include "calc/course/programs/nodes.hpp"
#include "calc/course/programs/suite.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "tests/catch.hpp"

namespace calc::tests {
namespace {

TEST_CASE("errors and booleans are read in any letter case", "[grade]") {
    const auto [line, answer] = GENERATE(table<std::string, std::string>(
        {{"Error: no", "error"}, {"ERROR", "error"}, {"True", "true"}, {"Bool FALSE", "false"}}));
    CHECK(detail::reply_in(line).value().text() == answer);
}

TEST_CASE("a term is sent without subtraction or negation, and reads back", "[grade]") {
    const detail::full_term t = detail::terms_in("x - 1 - y * -z", 1).at(0);
    CHECK(detail::line_for(t, syntax_kind::calc) == "x + (-1) + (-1) * (y * ((-1) * z))");
    CHECK(detail::line_for(t, syntax_kind::flang) == "{+ {+ x -1} {* -1 {* y {* -1 z}}}}");
    for (const detail::full_term& each : detail::chosen_programs(4)) {
        for (const syntax_kind syntax : {syntax_kind::calc, syntax_kind::flang}) {
            const std::string line = detail::line_for(each, syntax);
            CAPTURE(line);
            CHECK((detail::read_program({"", line}, syntax).phrases.at(0).term == each));
        }
    }
}

}  // namespace
}  // namespace calc::tests
