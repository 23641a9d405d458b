// What the calculator syntax and FLANG both spell with a sign, though it has no constructor.
#pragma once

#include <array>

#include "calc/term/fields.hpp"

namespace calc::detail {

// In the order of `relation`.
inline constexpr std::array<std::string_view, 6> relation_symbols{"=", "<>", "<", "<=", ">", ">="};

// -b, which is a constant if b is one.
inline full_term negated(full_term&& b, span where) {
    if (const auto* constant = b.as<Constant>()) return {Constant{-constant->x}, where};
    return {Multiplication<full_term>{full_term(Constant{-1}, where), std::move(b)}, where};
}

// The `b` of a term that `-b` reads as, or null.
inline const full_term* negated_part(const Multiplication<full_term>& t) {
    const auto* factor = t.t1->as<Constant>();
    const bool is_negation =
        factor != nullptr && factor->x == -1 && t.t2->as<Constant>() == nullptr;
    return is_negation ? &*t.t2 : nullptr;
}

// Calls print(a, b) and gives true if `a - b` reads as the sum.
template <class function>
bool as_subtraction(const Addition<full_term>& t, function print) {
    if (const auto* constant = t.t2->as<Constant>(); constant != nullptr && constant->x < 0) {
        print(*t.t1, full_term(Constant{-constant->x}));
        return true;
    }
    const auto* multiple = t.t2->as<Multiplication<full_term>>();
    if (multiple == nullptr || negated_part(*multiple) == nullptr) return false;
    print(*t.t1, *multiple->t2);
    return true;
}

}  // namespace calc::detail
