// The types that a clause is written in terms of.
#pragma once

#include "calc/term/term.hpp"

namespace calc::detail {

// One stage with one kind of assignment, which clauses call L. It is OCaml's
// `type expressed_value = ... and bound_value = ... and assignment = ...`.
template <class stage_type, template <class> class assignment_of>
struct language {
    using stage = stage_type;
    using term = typename stage::term;
    using assignment = assignment_of<language>;
    using expressed_value = typename stage::template expressed_value<language>;
    using bound_value = typename stage::template bound_value<language>;
    using clauses = typename stage::template clauses<language>;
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
