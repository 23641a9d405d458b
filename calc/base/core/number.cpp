#include "calc/base/core/number.hpp"

#include <atomic>
#include <ostream>

#include "calc/base/core/accounts.hpp"
#include "calc/base/core/big_integer.hpp"
#include "calc/base/core/headroom.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"

namespace calc {
namespace detail {

// A number that has no small form. The count is atomic because threads may share a term.
struct big_number {
    std::atomic<std::size_t> references = 1;
    big_integer top;
    big_integer bottom;  // Left at 0 for an integer, which takes no memory.

    bool is_integer() const { return bottom.is_zero(); }
    std::size_t words() const { return words_in(top) + words_in(bottom); }
    std::size_t bytes() const {
        constexpr std::size_t malloc_overhead = 48;
        return sizeof(big_number) + malloc_overhead + bytes_held_by(top) + bytes_held_by(bottom);
    }
    big_fraction fraction() const {
        return is_integer() ? big_fraction(top) : fraction_of(top, bottom);
    }
};

namespace {

big_number* big_at(std::int64_t word) { return pointer_in<big_number>(word - 1); }

// Any number seen as a big one.
class operand {
public:
    explicit operand(std::int64_t word) : big_((word & 1) != 0 ? big_at(word) : &widened_) {
        if (big_ != &widened_) return;
        const headroom room(0);
        widened_.top = word >> 1;
    }
    const big_number* operator->() const { return big_; }

private:
    big_number widened_;
    const big_number* big_;
};

[[noreturn]] void too_many_digits() {
    fail(error_kind::limit, "a number passed the limit of " + with_commas(max_digits) + " digits");
}

void check_digits(const big_integer& n) {
    constexpr auto max_bits = static_cast<std::size_t>(max_digits * 3.321928094887362) + 1;
    // Counting words is quicker, and settles nearly every case.
    if (words_in(n) > max_bits / 64 && bits_in(n) > max_bits) too_many_digits();
}

std::int64_t to_word(big_integer top, big_integer bottom = {}) {
    std::int64_t word = 0;
    if (bottom.is_zero() && bits_in(top) < 64 &&
        !__builtin_mul_overflow(top.convert_to<std::int64_t>(), 2, &word)) {
        return word;
    }
    check_digits(top);
    check_digits(bottom);
    auto big = std::make_unique<big_number>();
    big->top = std::move(top);
    big->bottom = std::move(bottom);
    charge_memory(big->bytes());
    return word_of(big.release()) + 1;
}

std::int64_t to_word(const big_fraction& q) {
    big_integer bottom = denominator(q);
    return to_word(numerator(q), bottom == 1 ? big_integer() : std::move(bottom));
}

// For the result and for GMP's scratch space, in an operation on this many words.
headroom room_for(std::size_t words) { return headroom(12 * sizeof(void*) * words); }

// Long numbers use up a step budget at about the rate that they use up time.
[[nodiscard]] headroom charge_linear(const operand& a, const operand& b) {
    charge_steps(8 + (a->words() + b->words()) / 4);
    return room_for((a->words() + b->words()) / 4);
}
[[nodiscard]] headroom charge_product(const operand& a, const operand& b) {
    const auto [shorter, longer] = std::minmax({a->words(), b->words()});
    charge_steps(8 + longer * std::min<std::size_t>(shorter, 256) / 4);
    return room_for(shorter + longer);
}
[[nodiscard]] headroom charge_fraction(const operand& a, const operand& b) {
    charge_steps(64 +
                 (a->words() + b->words()) * std::min<std::size_t>({a->words(), b->words(), 1024}));
    return room_for(2 * (a->words() + b->words()));
}

}  // namespace

std::size_t number_word::length(const number& n) {
    return n.is_big() ? big_at(n.word_)->words() : 1;
}

number number_word::long_quotient(const number& a, const number& b) {
    if (has_failed() || b == 0) return a / b;
    const operand x(a.word_);
    const operand y(b.word_);
    const headroom room = charge_product(x, y);
    return number::from_word(to_word(big_integer(x->top / y->top)));
}

}  // namespace detail

using detail::headroom;
using detail::operand;

std::int64_t number::from_text(std::string_view digits) {
    const bool negative = digits.starts_with('-');
    if (negative || digits.starts_with('+')) digits.remove_prefix(1);
    if (digits.empty() || digits.find_first_not_of("0123456789") != std::string_view::npos) {
        detail::fail(error_kind::syntax, "expected the digits of an integer");
    }
    // Multiprecision would take a leading zero to mean octal.
    digits.remove_prefix(std::min(digits.find_first_not_of('0'), digits.size() - 1));
    if (digits.size() > detail::max_digits) detail::too_many_digits();
    if (digits.size() <= 18) return std::stoll(std::string(digits)) * (negative ? -2 : 2);
    const headroom room = detail::room_for(digits.size() / 16);
    const detail::big_integer magnitude{std::string(digits)};
    return detail::to_word(detail::big_integer(magnitude * (negative ? -1 : 1)));
}

std::int64_t number::add(std::int64_t a, std::int64_t b) {
    if (detail::has_failed()) return 0;
    const operand x(a);
    const operand y(b);
    if (x->is_integer() && y->is_integer()) {
        const headroom room = charge_linear(x, y);
        return detail::to_word(detail::big_integer(x->top + y->top));
    }
    const headroom room = charge_fraction(x, y);
    return detail::to_word(detail::big_fraction(x->fraction() + y->fraction()));
}

std::int64_t number::multiply(std::int64_t a, std::int64_t b) {
    if (detail::has_failed()) return 0;
    const operand x(a);
    const operand y(b);
    if (x->is_integer() && y->is_integer()) {
        const headroom room = charge_product(x, y);
        return detail::to_word(detail::big_integer(x->top * y->top));
    }
    const headroom room = charge_fraction(x, y);
    // Nothing cancels in a square, and looking for what does is nearly all the work.
    if (x->top == y->top && x->bottom == y->bottom)
        return detail::to_word(detail::big_integer(x->top * x->top), x->bottom * x->bottom);
    return detail::to_word(detail::big_fraction(x->fraction() * y->fraction()));
}

std::int64_t number::divide(std::int64_t a, std::int64_t b) {
    if (detail::has_failed()) return 0;
    if (b == 0) detail::fail(error_kind::division_by_zero, "division by zero");
    std::int64_t word = 0;
    if (((a | b) & 1) == 0 && (a >> 1) % (b >> 1) == 0 &&
        !__builtin_mul_overflow((a >> 1) / (b >> 1), 2, &word)) {
        return word;
    }
    const operand x(a);
    const operand y(b);
    {
        const headroom room = charge_fraction(x, y);
        word = detail::to_word(detail::big_fraction(x->fraction() / y->fraction()));
    }
    number exact = from_word(word);
    if (x->is_integer() && y->is_integer() && !exact.is_integer()) detail::made_fraction();
    return std::exchange(exact.word_, 0);
}

int number::compare(std::int64_t a, std::int64_t b) {
    if (detail::has_failed()) return 0;
    const operand x(a);
    const operand y(b);
    if (x->is_integer() && y->is_integer()) {
        const headroom room = charge_linear(x, y);
        return x->top.compare(y->top);
    }
    const headroom room = charge_fraction(x, y);
    return x->fraction().compare(y->fraction());
}

void number::retain(std::int64_t word) noexcept { ++detail::big_at(word)->references; }

void number::release(std::int64_t word) noexcept {
    detail::big_number* big = detail::big_at(word);
    if (--big->references > 0) return;
    detail::refund_memory(big->bytes());
    delete big;
}

bool number::is_integer() const { return !is_big() || detail::big_at(word_)->is_integer(); }

number number::numerator() const {
    const headroom room = detail::room_for(detail::number_word::length(*this));
    return is_integer() ? *this : from_word(detail::to_word(detail::big_at(word_)->top));
}

number number::denominator() const {
    const headroom room = detail::room_for(detail::number_word::length(*this));
    return is_integer() ? 1 : from_word(detail::to_word(detail::big_at(word_)->bottom));
}

std::string number::to_string() const {
    if (!is_big()) return std::to_string(word_ >> 1);
    const detail::big_number* big = detail::big_at(word_);
    const headroom room = detail::room_for(big->words() * 3 / 2);
    return big->is_integer() ? big->top.str() : big->top.str() + "/" + big->bottom.str();
}

std::ostream& operator<<(std::ostream& out, const number& n) { return out << n.to_string(); }

}  // namespace calc
