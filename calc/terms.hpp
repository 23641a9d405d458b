// Terms built in C++, as briefly as the notes build them in OCaml:
//
//     const stage3::term t = Apply(Lambda('x', Addition(Variable('x'), Constant(1))), Constant(2));
//     CHECK(stage3::eval(t) == Int(3));
#pragma once

#include <ostream>
#include <string>
#include <string_view>

#include "calc/calc.hpp"
#include "calc/term/draft.hpp"
#include "calc/term/full_term.hpp"
#include "calc/value.hpp"

namespace calc {
namespace detail {

value eval_at_stage(int stage, const full_term& t, options chosen);
full_term parse_at_stage(int stage, std::string_view text);
std::string term_to_string(const full_term& t, syntax_kind syntax);

template <class stage_type, int stage_number>
struct public_stage {
    using term = typename stage_type::term;

    // Runs this stage's own evaluator, whatever `chosen.stage` says. Throws calc::error.
    // Stage 1 gives a bare number, and the others a value.
    static auto eval(const term& t, const options& chosen = {}) {
        value answer = eval_at_stage(stage_number, convert<full_term>(t), chosen);
        if constexpr (stage_number == 1) {
            return answer.as_number().value();
        } else {
            return answer;
        }
    }

    // The last expression of the text, under the definitions before it. Throws calc::error.
    static term parse(std::string_view text) {
        return convert<term>(parse_at_stage(stage_number, text));
    }
};

template <class stage>
std::ostream& operator<<(std::ostream& out, const term_of<stage>& t) {
    return out << term_to_string(convert<full_term>(t), syntax_kind::ocaml);
}

}  // namespace detail

using stage1 = detail::public_stage<detail::arithmetic, 1>;
using stage2 = detail::public_stage<detail::booleans, 2>;
using stage3 = detail::public_stage<detail::functions, 3>;
using stage4 = detail::public_stage<detail::recursion, 4>;
using stage5 = detail::public_stage<detail::data, 5>;
using stage6 = detail::public_stage<detail::boxes, 6>;

template <class stage>
std::string to_string(const detail::term_of<stage>& t, syntax_kind syntax = syntax_kind::ocaml) {
    return detail::term_to_string(detail::convert<detail::full_term>(t), syntax);
}

// Stage 1
inline detail::Constant Constant(number x) { return {std::move(x)}; }
inline constexpr detail::drafter<detail::Multiplication, 2> Multiplication;
inline constexpr detail::drafter<detail::Addition, 2> Addition;
inline detail::Variable Variable(name var) { return {var}; }
inline constexpr detail::drafter<detail::Let, 3> Let;
// Stage 2
inline constexpr detail::drafter<detail::Iszero, 1> Iszero;
inline constexpr detail::drafter<detail::If, 3> If;
// Stage 3
inline constexpr detail::drafter<detail::Lambda, 2> Lambda;
inline constexpr detail::drafter<detail::Apply, 2> Apply;
// Stage 4
inline constexpr detail::drafter<detail::Letrec, 3> Letrec;
// Stage 5. A `letrec ... and ...` has a list in it, and is made with parse().
inline detail::Boolean Boolean(bool b) { return {b}; }
inline constexpr detail::drafter<detail::Comparison, 3> Comparison;
inline constexpr detail::drafter<detail::Division, 2> Division;
inline constexpr detail::drafter<detail::Tuple, 2> Tuple;
inline constexpr detail::drafter<detail::Fst, 1> Fst;
inline constexpr detail::drafter<detail::Snd, 1> Snd;
// Stage 6
inline constexpr detail::drafter<detail::Ref, 1> Ref;
inline constexpr detail::drafter<detail::Deref, 1> Deref;
inline constexpr detail::drafter<detail::Assign, 2> Assign;
inline constexpr detail::drafter<detail::Sequence, 2> Sequence;
inline constexpr detail::Skip Skip;

}  // namespace calc
