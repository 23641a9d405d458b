// An exact integer or fraction. One that fits in 63 bits is held in place; the rest go to GMP.
#pragma once

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <string_view>
#include <utility>

namespace calc {
namespace detail {
struct big_number;
struct number_word;
}  // namespace detail

class number {
public:
    number() = default;
    template <std::integral integer>
    number(integer n) {
        if (__builtin_mul_overflow(n, 2, &word_)) word_ = from_text(std::to_string(n));
    }
    // Decimal digits, with an optional sign. Anything else throws a `syntax` error.
    explicit number(std::string_view digits) : word_(from_text(digits)) {}

    number(const number& other) noexcept : word_(other.word_) {
        if (is_big()) [[unlikely]]
            retain(word_);
    }
    number(number&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
    number& operator=(number other) noexcept {
        std::swap(word_, other.word_);
        return *this;
    }
    ~number() {
        if (is_big()) [[unlikely]]
            release(word_);
    }

    friend number operator+(const number& a, const number& b) {
        std::int64_t sum = 0;
        if (both_small(a, b) && !__builtin_add_overflow(a.word_, b.word_, &sum)) [[likely]] {
            return from_word(sum);
        }
        return from_word(add(a.word_, b.word_));
    }
    friend number operator*(const number& a, const number& b) {
        std::int64_t product = 0;
        if (both_small(a, b) && !__builtin_mul_overflow(a.word_ >> 1, b.word_, &product))
            [[likely]] {
            return from_word(product);
        }
        return from_word(multiply(a.word_, b.word_));
    }
    // Exact. Throws a `division-by-zero` error.
    friend number operator/(const number& a, const number& b) {
        return from_word(divide(a.word_, b.word_));
    }
    friend number operator-(const number& a) { return a * -1; }
    friend number operator-(const number& a, const number& b) { return a + -b; }

    friend bool operator==(const number& a, const number& b) {
        return a.word_ == b.word_ || (a.is_big() && b.is_big() && compare(a.word_, b.word_) == 0);
    }
    friend std::strong_ordering operator<=>(const number& a, const number& b) {
        return both_small(a, b) ? a.word_ <=> b.word_ : compare(a.word_, b.word_) <=> 0;
    }

    bool is_integer() const;
    number numerator() const;
    number denominator() const;
    std::string to_string() const;

private:
    friend struct detail::big_number;
    friend struct detail::number_word;

    bool is_big() const { return (word_ & 1) != 0; }
    static bool both_small(const number& a, const number& b) {
        return ((a.word_ | b.word_) & 1) == 0;
    }
    static number from_word(std::int64_t word) {
        number result;
        result.word_ = word;
        return result;
    }

    // The slow paths take and give words, which keeps the fast paths in registers.
    static std::int64_t from_text(std::string_view digits);
    static std::int64_t add(std::int64_t a, std::int64_t b);
    static std::int64_t multiply(std::int64_t a, std::int64_t b);
    static std::int64_t divide(std::int64_t a, std::int64_t b);
    static int compare(std::int64_t a, std::int64_t b);
    static void retain(std::int64_t word) noexcept;
    static void release(std::int64_t word) noexcept;

    // Twice the number if it is small. Otherwise the address of a big_number, plus one.
    std::int64_t word_ = 0;
};

std::ostream& operator<<(std::ostream& out, const number& n);

namespace detail {

// A word has 64 bits, even where a pointer has 32.
inline std::int64_t word_of(const void* pointer) { return std::bit_cast<std::intptr_t>(pointer); }
template <class type>
type* pointer_in(std::int64_t word) {
    return std::bit_cast<type*>(static_cast<std::intptr_t>(word));
}

// For code that has a faster way with small numbers.
struct number_word {
    static bool is_small(const number& n) { return !n.is_big(); }
    static std::int64_t small_value(const number& n) { return n.word_ >> 1; }
    static std::size_t length(const number& n);  // In machine words.
    static number long_quotient(const number& a, const number& b);
};

}  // namespace detail
}  // namespace calc
