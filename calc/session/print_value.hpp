// Values as text.
#pragma once

#include <string>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

enum class closures { with_code, alike };

// The whole value. One too long to print is a `limit` fault at `where`.
std::string print_value(object value, syntax_kind syntax, span where,
                        closures style = closures::with_code);

// At most `width` columns of it, in time that does not grow with the value.
std::string brief_value(object value, syntax_kind syntax, std::size_t width);
// Such as n = 2, for the first link of an assignment.
std::string brief_binding(const description& link, syntax_kind syntax, std::size_t width);
// Such as [n = 2, f = <closure>]. Empty where the evaluator has no assignment.
std::string brief_assignment(object g, syntax_kind syntax, std::size_t width);
std::string brief_term(term_ref t, syntax_kind syntax, std::size_t width);

}  // namespace calc::detail
