// The types that a clause is written in terms of.
#pragma once

#include "calc/engine/parts.hpp"

namespace calc::detail {

// One letrec strategy with one kind of assignment, which clauses call L. It is OCaml's
// `type expressed_value = ... and bound_value = ... and assignment = ...`.
template <class strategy, template <class> class assignment_of>
struct language {
    using term = typename strategy::term;
    using assignment = assignment_of<language>;
    using expressed_value =
        variant<Int, Bool, Closure<language>, Pair<language>, Box<language>, Unit>;
    using bound_value = typename strategy::template bound_value<language>;
    using usual_callee = typename strategy::template usual_callee<language>;
    using clauses = typename strategy::template clauses<language>;
    static constexpr std::string_view after_letrec = strategy::after_letrec;
};

// What a clause gives where its OCaml ends in `eval t g`. The loop goes on with it, so it takes
// no stack.
template <class term, class assignment>
struct tail_call {
    tail_call(const subterm<term>& t, assignment g) : t(&*t), g(std::move(g)) {}
    tail_call(const term& t, assignment g) : t(&t), g(std::move(g)) {}

    const term* t;
    assignment g;
};

}  // namespace calc::detail
