// A 64-bit integer that throws an exception on overflow or division by zero. For a built-in integer
// those would be undefined behaviour.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <stdexcept>

namespace calc::helpers {
namespace detail {

inline void check_fits(bool overflowed) {
    if (overflowed) throw std::overflow_error("integer overflow: the result needs over 64 bits");
}

inline void check_divisor(std::int64_t divisor) {
    if (divisor == 0) throw std::domain_error("division by zero");
}

}  // namespace detail

// An `integer` converts to std::int64_t, which is how it is compared and printed.
class integer {
public:
    integer() = default;
    integer(std::integral auto n) { detail::check_fits(__builtin_add_overflow(n, 0, &value_)); }
    operator std::int64_t() const { return value_; }

private:
    std::int64_t value_ = 0;
};

// The operators are templates so that `n + 1` chooses them, and not the built-in ones.
template <class operand>
concept whole = std::same_as<operand, integer> || std::integral<operand>;

integer operator+(whole auto a, whole auto b) {
    std::int64_t result = 0;
    detail::check_fits(__builtin_add_overflow(+integer(a), +integer(b), &result));
    return result;
}

integer operator-(whole auto a, whole auto b) {
    std::int64_t result = 0;
    detail::check_fits(__builtin_sub_overflow(+integer(a), +integer(b), &result));
    return result;
}

integer operator*(whole auto a, whole auto b) {
    std::int64_t result = 0;
    detail::check_fits(__builtin_mul_overflow(+integer(a), +integer(b), &result));
    return result;
}

inline integer operator-(integer a) { return 0 - a; }

// Division rounds toward zero, as in OCaml, and % gives its remainder. Only dividing the most
// negative integer by -1 can overflow, so a divisor of -1 is handled separately.
integer operator/(whole auto a, whole auto b) {
    detail::check_divisor(integer(b));
    return integer(b) == -1 ? -integer(a) : integer(+integer(a) / +integer(b));
}

integer operator%(whole auto a, whole auto b) {
    detail::check_divisor(integer(b));
    return integer(b) == -1 ? 0 : +integer(a) % +integer(b);
}

integer& operator+=(integer& a, whole auto b) { return a = a + b; }
integer& operator-=(integer& a, whole auto b) { return a = a - b; }
integer& operator*=(integer& a, whole auto b) { return a = a * b; }
integer& operator/=(integer& a, whole auto b) { return a = a / b; }
integer& operator%=(integer& a, whole auto b) { return a = a % b; }
auto& operator++(std::same_as<integer> auto& a) { return a += 1; }
auto& operator--(std::same_as<integer> auto& a) { return a -= 1; }
integer operator++(std::same_as<integer> auto& a, int) { return ++a - 1; }
integer operator--(std::same_as<integer> auto& a, int) { return --a + 1; }

}  // namespace calc::helpers

namespace std {
template <same_as<calc::helpers::integer> integer>
struct hash<integer> : hash<int64_t> {};
}  // namespace std
