// A 64-bit integer that throws std::overflow_error where a built-in one would be undefined.
#pragma once

#include <concepts>
#include <cstdint>
#include <stdexcept>

namespace calc::helpers {
namespace detail {

inline void check_fits(bool overflowed) {
    if (overflowed) throw std::overflow_error("integer overflow: the result needs over 64 bits");
}

}  // namespace detail

// It is compared and printed as the std::int64_t that it converts to.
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

}  // namespace calc::helpers
