// What OCaml has and the calculator lacks, so that it can be refused by name.
#pragma once

#include <optional>

#include "calc/language/syntax/calc/bound_names.hpp"

namespace calc::detail {

// The refusal of a word that nothing binds, if OCaml gives it a meaning.
std::optional<fault> lacking_word(std::string_view word, span where);

// OCaml's keywords read as names, so a syntax error comes later than its cause. This looks for the
// cause among the tokens that begin by `last`.
std::optional<fault> lacking_syntax(lexer tokens, span last, const bound_names& bound);

}  // namespace calc::detail
