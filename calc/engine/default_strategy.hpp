// A strategy says what a variable may be bound to, and which clauses run. This is the notes' own.
// The others derive from it, and replace what they do differently.
#pragma once

#include "calc/engine/clauses/variables.hpp"

namespace calc::detail {

template <class L>
using default_clauses = variable_clauses<L>;

// clang-format off
struct recursive_closure {
    using term = full_term;
    template <class L> using bound_value = variant<Nonrecursive<L>, Recursive_Closure<L>, Recursive_Closure_In_Group<L>, In_Cell<L>>;
    // What a function's name is most often bound to, after Nonrecursive. The loop looks for it first.
    template <class L> using usual_callee = Recursive_Closure<L>;
    template <class L> using clauses = default_clauses<L>;
    // What a view says when a Letrec clause has run. {0} is the variable.
    static constexpr std::string_view after_letrec =
        "{0} is bound to a Recursive_Closure, whose savedg does not have it";
};
// clang-format on

}  // namespace calc::detail
