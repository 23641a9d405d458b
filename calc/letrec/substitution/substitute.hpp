// Putting terms in for variables.
#pragma once

#include <span>
#include <unordered_map>

#include "calc/letrec/substitution/term.hpp"

namespace calc::detail {

struct replacement {
    name var;
    open_term::constructors form;  // A Value or an Again.
};

// `t` is the scope of a binder, and the replacements are for that binder's variables, in order.
subterm<open_term> substitute(const subterm<open_term>& t,
                              std::span<const replacement> replacements);
subterm<open_term> substitute(const subterm<open_term>& t, name var,
                              substitution_language::expressed_value&& value);

using defined_values = std::unordered_map<name, substitution_language::expressed_value>;

// Gives each variable its level, and puts in the values of earlier definitions.
subterm<open_term> load(const full_term& t, const defined_values& defined);

}  // namespace calc::detail
