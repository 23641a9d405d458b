// What the text of a token stands for.
#pragma once

#include "calc/base/core/number.hpp"
#include "calc/language/syntax/lexer.hpp"

namespace calc::detail {

// 2, 8 or 16 for a whole literal such as 0b11, 0o17 or 0xff, and otherwise 10.
int base_of(std::string_view literal);
number integer_in(const token& t);

// Of a `word` or a `quoted` token: curly primes straightened, quotes removed, escapes read.
std::string name_in(const token& t);

}  // namespace calc::detail
