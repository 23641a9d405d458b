// Putting terms in for variables.
#pragma once

#include <span>
#include <unordered_map>

#include "calc/engine/substitution/term.hpp"

namespace calc::detail {

struct replacement {
    name var;
    substitution_language::expressed_value value;
};

// `t` is the scope of a binder, and the replacements are for that binder's variables, in order.
subterm<open_term> substitute(const subterm<open_term>& t,
                              std::span<const replacement> replacements);
subterm<open_term> substitute(const subterm<open_term>& t, name var,
                              substitution_language::expressed_value&& value);

// While one of these lives, the copy that a recursive call made is there for the next to use.
class unfoldings {
public:
    unfoldings() { current = this; }
    unfoldings(const unfoldings&) = delete;
    unfoldings& operator=(const unfoldings&) = delete;
    ~unfoldings() { current = nullptr; }

    // A right side of the letrec, with `letrec ... in f` put in for each f that the letrec binds.
    static subterm<open_term> right_side(const subterm<open_term>& letrec, std::size_t index);

private:
    static inline constinit thread_local unfoldings* current = nullptr;
    subterm<open_term> letrec_, copy_;
    std::size_t index_ = SIZE_MAX;
};

using defined_values = std::unordered_map<name, substitution_language::expressed_value>;

// Gives each variable its level, and puts in the values of earlier definitions.
subterm<open_term> load(const full_term& t, const defined_values& defined);

}  // namespace calc::detail
