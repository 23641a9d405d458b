#include "calc/base/core/integers.hpp"

#include <charconv>

#include "calc/base/core/accounts.hpp"

namespace calc::detail {
namespace {

number power(int base, std::size_t exponent) {
    if (exponent == 0) return 1;
    const number root = power(base, exponent / 2);
    return root * root * (exponent % 2 == 1 ? base : 1);
}

}  // namespace

number whole(number n) {
    if (n.is_integer()) return n;
    fail(error_kind::type, "expected an integer, but this is a fraction",
         "`div` and `mod` take integers, and `/` is exact");
}

number quotient(const number& a, const number& b) {
    if (b == 0 || !number_word::is_small(a) || !number_word::is_small(b))
        return number_word::long_quotient(a, b);
    return number_word::small_value(a) / number_word::small_value(b);
}

number remainder(const number& a, const number& b) { return a - quotient(a, b) * b; }

// By halves, since a digit at a time would be quadratic.
number in_base(std::string_view digits, int base) {
    if (base == 10) return number(digits);
    if (digits.size() > 15) {
        const std::size_t low = digits.size() / 2;
        return in_base(digits.substr(0, digits.size() - low), base) * power(base, low) +
               in_base(digits.substr(digits.size() - low), base);
    }
    std::int64_t n = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), n, base);
    return n;
}

}  // namespace calc::detail
