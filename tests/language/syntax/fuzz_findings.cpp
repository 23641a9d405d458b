// Inputs that once made a reader go wrong.
#include "calc/base/core/limits.hpp"
#include "calc/language/syntax/sexpr/sexpr.hpp"
#include "tests/catch.hpp"
#include "tests/language/syntax/reading.hpp"

namespace calc::detail::syntax_tests {

TEST_CASE("a chain of dotted tails is one list, however long", "[syntax]") {
    std::string text;
    for (std::size_t n = 0; n < max_nesting; ++n) text += "(" + std::to_string(n) + " . ";
    const sexpr_file chain = read_sexprs({"test", text + "end" + std::string(max_nesting, ')')});
    const datum& list = chain.data.at(0);
    REQUIRE(list.items.size() == max_nesting + 1);
    CHECK(list.dotted);
    CHECK(list.items[1234].text == "1234");
    CHECK(list.items.back().is_symbol("end"));

    CHECK(as_calc("{f . {{g . {1 . {}}} . {2}}}") == "f (g 1) 2");
    CHECK(as_calc("{1 . {f . {2}} . 3}") == "f 2 1 3");
}

TEST_CASE("a group of one is printed as FLANG reads it back", "[syntax][flang]") {
    const detail::source file{"", "Letrec_And ([('a', Constant 1)], Variable 'b')"};
    const auto read = detail::read_program(file, syntax_kind::ocaml);
    CHECK(detail::print_term(read.phrases[0].term, syntax_kind::flang) == "{rec {a 1} b}");
}

}  // namespace calc::detail::syntax_tests
