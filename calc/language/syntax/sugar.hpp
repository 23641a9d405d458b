// What the calculator syntax and FLANG can both say, though it has no constructor.
#pragma once

#include <array>

#include "calc/language/term/scope.hpp"

namespace calc::detail {

// In the order of `relation`.
inline constexpr std::array<std::string_view, 6> relation_symbols{"=", "<>", "<", "<=", ">", ">="};

// What the pattern `()` binds. So does a function of FLANG that has no parameters.
inline name unit_pattern() { return "()"; }

using lets = std::vector<binding<full_term>>;

// A Let for each binding, with the first outermost.
inline full_term in_turn(lets&& bindings, full_term&& body, span where) {
    for (; !bindings.empty(); bindings.pop_back()) {
        auto& [var_to_bind, t1] = bindings.back();
        body = {Let<full_term>{var_to_bind, std::move(t1), std::move(body)}, where};
    }
    return std::move(body);
}

// The same bindings, by way of other names, so that no right side sees any of them.
inline lets at_once(lets&& bindings, const scope& bound = {}) {
    const std::size_t count = bindings.size();
    for (std::size_t index = 0; count > 1 && index < count; ++index) {
        const name var = bindings[index].var_to_bind;
        std::string spare = "(new " + std::string(var.text()) + ")";
        while (bound.binds(spare)) spare += '\'';
        bindings[index].var_to_bind = spare;
        bindings.push_back({var, full_term(Variable{spare}, bindings[index].t1->where)});
    }
    return std::move(bindings);
}

// A Letrec, or a Letrec_And if there is more than one binding.
inline full_term recursively(lets&& bindings, full_term&& body, span where) {
    if (bindings.empty()) return std::move(body);
    if (bindings.size() > 1)
        return {Letrec_And<full_term>{std::move(bindings), std::move(body)}, where};
    auto& [var_to_bind, t1] = bindings[0];
    return {Letrec<full_term>{var_to_bind, std::move(t1), std::move(body)}, where};
}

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
