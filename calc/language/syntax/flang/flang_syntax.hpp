// FLANG: the same terms in braces, as in {with {x 1} {+ x 2}}.
#pragma once

#include "calc/language/syntax/spelling.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

program read_flang(const source& file, const defined_names& defined);

extern const naming_rules flang_names;
// Throws a `syntax` fault at a form that FLANG does not have.
std::string print_flang(const full_term& t, const spelling& spelt);

}  // namespace calc::detail
