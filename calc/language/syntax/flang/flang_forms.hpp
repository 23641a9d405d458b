// Which words start a form of FLANG, and the errors for what has the wrong shape.
#pragma once

#include <unordered_set>

#include "calc/language/syntax/sexpr/sexpr.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {

// A word that means a form when it is first in brackets.
struct flang_form {
    std::string_view word;
    std::size_t least_parts, most_parts;
    std::string_view shape;
    bool is_new = false;  // Then it is a plain name in a program that binds it.
};

class flang_forms {
public:
    flang_forms(const std::vector<datum>& program, const defined_names& defined);
    // Null for a call. Throws for a form of another dialect, or with too many or too few parts.
    const flang_form* form_of(const datum& list) const;

private:
    void add_binders(const datum& d);

    std::unordered_set<std::string_view> bound_;
    const defined_names& defined_;
};

inline bool is_list(const datum& d) { return d.kind == datum_kind::list && !d.dotted; }

[[noreturn]] void malformed(const flang_form& wanted, const datum& culprit);
[[noreturn]] void not_an_expression(const datum& d);

}  // namespace calc::detail
