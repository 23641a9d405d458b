// The engine's terms, built in C++ as briefly as the notes build them in OCaml:
//
//     const stage3::term t = Apply(Lambda('x', Addition(Variable('x'), Constant(1))), Constant(2));
//     CHECK(stage3::eval(t) == Int(3));
#pragma once

#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "calc/calc.hpp"
#include "calc/language/term/staged_term.hpp"
#include "calc/value.hpp"

namespace calc {
namespace detail {

value eval_at_stage(int stage, const full_term& t, options chosen);
full_term parse_at_stage(int stage, std::string_view text);
std::ostream& operator<<(std::ostream& out, const full_term& t);

template <int stage>
struct public_stage {
    using term = staged_term<stage>;

    // Ignores `chosen.stage`, and throws calc::error. Stage 1 gives a bare number.
    static auto eval(const term& t, const options& chosen = {}) {
        value answer = eval_at_stage(stage, t, chosen);
        if constexpr (stage == 1) {
            return answer.as_number().value();
        } else {
            return answer;
        }
    }

    // The last expression of the text, under the definitions before it. Throws calc::error.
    static term parse(std::string_view text) { return term::from(parse_at_stage(stage, text)); }
};

// Throws calc::error for no bindings, or for two of one name.
full_term letrec_group(std::vector<binding<full_term>> bindings, full_term t2);

template <int stage>
using members = std::vector<std::pair<name, staged_term<stage>>>;

template <int stage>
staged_term<stage> letrec_group(members<stage> given, staged_term<stage> t2) {
    std::vector<binding<full_term>> bindings;
    for (auto& [var_to_bind, t1] : given) bindings.push_back({var_to_bind, std::move(t1)});
    return staged_term<stage>::from(letrec_group(std::move(bindings), std::move(t2)));
}

// Braces hide the stage of the members, so there is an overload for each. The earliest that fits is
// chosen: a plain function beats a template, and both beat one that is also volatile.
struct group_builder {
    staged_term<5> operator()(members<5> given, staged_term<5> t2) const {
        return letrec_group(std::move(given), std::move(t2));
    }
    template <class = void>
    staged_term<6> operator()(members<6> given, staged_term<6> t2) const {
        return letrec_group(std::move(given), std::move(t2));
    }
    staged_term<7> operator()(members<7> given, staged_term<7> t2) const volatile {
        return letrec_group(std::move(given), std::move(t2));
    }
};

}  // namespace detail

using stage1 = detail::public_stage<1>;
using stage2 = detail::public_stage<2>;
using stage3 = detail::public_stage<3>;
using stage4 = detail::public_stage<4>;
using stage5 = detail::public_stage<5>;
using stage6 = detail::public_stage<6>;
using stage7 = detail::public_stage<7>;

std::string to_string(const detail::full_term& t, syntax_kind syntax = syntax_kind::ocaml);

// Stage 1
inline stage1::term Constant(number x) {
    return stage1::term::from(detail::Constant{std::move(x)});
}
inline constexpr detail::term_builder<detail::Multiplication> Multiplication;
inline constexpr detail::term_builder<detail::Addition> Addition;
inline stage1::term Variable(name var) { return stage1::term::from(detail::Variable{var}); }
inline constexpr detail::term_builder<detail::Let> Let;
// Stage 2
inline constexpr detail::term_builder<detail::Iszero> Iszero;
inline constexpr detail::term_builder<detail::If> If;
// Stage 3
inline constexpr detail::term_builder<detail::Lambda> Lambda;
inline constexpr detail::term_builder<detail::Apply> Apply;
// Stage 4
inline constexpr detail::term_builder<detail::Letrec> Letrec;
// Stage 5
inline stage5::term Boolean(bool b) { return stage5::term::from(detail::Boolean{b}); }
inline constexpr detail::term_builder<detail::Comparison> Comparison;
inline constexpr detail::term_builder<detail::Division> Division;
inline constexpr detail::term_builder<detail::Div> Div;
inline constexpr detail::term_builder<detail::Mod> Mod;
inline constexpr detail::term_builder<detail::Tuple> Tuple;
inline constexpr detail::term_builder<detail::Fst> Fst;
inline constexpr detail::term_builder<detail::Snd> Snd;
// Letrec_And({{'f', t1}, {'g', t2}}, t3)
inline constexpr detail::group_builder Letrec_And;
// Stage 6
inline constexpr detail::term_builder<detail::Ref> Ref;
inline constexpr detail::term_builder<detail::Deref> Deref;
inline constexpr detail::term_builder<detail::Assign> Assign;
inline constexpr detail::term_builder<detail::Sequence> Sequence;
inline const stage6::term Skip = stage6::term::from(detail::Skip{});
// Stage 7
inline constexpr detail::term_builder<detail::Change> Change;
inline constexpr detail::term_builder<detail::Alias> Alias;
inline constexpr detail::term_builder<detail::Applyalias> Applyalias;

}  // namespace calc
