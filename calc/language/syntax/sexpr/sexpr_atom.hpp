// The s-expressions that have no parts.
#pragma once

#include "calc/language/syntax/sexpr/sexpr.hpp"

namespace calc::detail {

// Reads the atom that starts at `at`, and moves `at` past it.
datum read_atom(const source& file, std::size_t& at);

// Whether a word with no delimiter or escape in it is a symbol.
bool reads_as_symbol(std::string_view word);

// Whether a character ends a symbol or a number.
bool is_delimiter(char32_t c);

}  // namespace calc::detail
