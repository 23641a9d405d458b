// How the terms and closures of substitution look to the views: as ordinary terms again.
#pragma once

#include "calc/engine/observer.hpp"
#include "calc/engine/substitution/term.hpp"

namespace calc::detail {

void report_step(const open_term& t, const no_assignment<substitution_language>& g, bool is_tail);

// Substituting makes its own remarks.
inline void report_clause_done(const Letrec<open_term>& /*t*/,
                               const no_assignment<substitution_language>& /*g*/) {}
inline void report_clause_done(const Letrec_And<open_term>& /*t*/,
                               const no_assignment<substitution_language>& /*g*/) {}

}  // namespace calc::detail
