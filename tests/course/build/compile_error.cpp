#include "calc/course/build/compile_error.hpp"

#include "tests/catch.hpp"

namespace calc::tests {
namespace {

std::string error_in(std::string_view output) {
    return detail::first_compile_error(output, "mine.hpp");
}

TEST_CASE("a type error is put in the stage's own words", "[grade][verdicts]") {
    CHECK(error_in("mine.hpp:9:2: error: no viable conversion from 'const "
                   "shared<calc::recursion::term>' (aka 'const shared<sum<calc::recursion::Constant"
                   ">>') to 'calc::helpers::name'\n") ==
          "  mine.hpp:9:2: error: no viable conversion from 'const shared<term>' to 'name'");
    CHECK(error_in("mine.hpp:9:2: error: ‘calc::functions::assignment’ {aka ‘calc::helpers::list<"
                   "int>’} is not ‘calc::helpers::shared<calc::helpers::sum<calc::functions::Int, "
                   "boost::recursive_wrapper<calc::functions::Closure> > >’\n") ==
          "  mine.hpp:9:2: error: ‘assignment’ is not ‘shared<expressed_value>’");
}

TEST_CASE("an error is found in any language, after a warning", "[grade][verdicts]") {
    CHECK(error_in("mine.hpp: In Lambda-Funktion:\nmine.hpp:3:1: Warnung: nichts\n"
                   "    3 | throw error: 1\n      | ^\nmine.hpp:9:2: Fehler: »oops« fehlt\n") ==
          "  mine.hpp:9:2: Fehler: »oops« fehlt");
    CHECK(error_in("mine.hpp: Funktiossa:\nmine.hpp:9:2: virhe: oops\n") ==
          "  mine.hpp:9:2: virhe: oops");
    CHECK_THAT(error_in("t.cpp:(.text+0xa): undefinierter Verweis auf »calc::naive::h(int)«\n"
                        "collect2: Fehler: ld gab 1 als Ende-Status zurück\n"),
               contains("link error: undefinierter Verweis auf »h(int)«"));
}

}  // namespace
}  // namespace calc::tests
