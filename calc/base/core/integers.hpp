// What only whole numbers have: OCaml's `/` and `mod`, and digits in other bases.
#pragma once

#include <string_view>

#include "calc/base/core/number.hpp"

namespace calc::detail {

// Gives `n`, or throws a `type` error if it is a fraction.
number whole(number n);

// Both round toward zero, and throw a `division-by-zero` error.
number quotient(const number& a, const number& b);
number remainder(const number& a, const number& b);

// The digits must be those of the base, which is 2, 8, 10 or 16.
number in_base(std::string_view digits, int base);

}  // namespace calc::detail
