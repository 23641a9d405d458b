// Values as text.
#pragma once

#include <string>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

enum class closures { with_code, alike };
inline constexpr std::size_t operand_width = 24;

// The whole value. One too long to print is a `limit` fault at `where`.
std::string print_value(object value, syntax_kind syntax, span where,
                        closures style = closures::with_code);

// At most `width` columns of it, in time that does not grow with the value.
std::string brief_value(object value, syntax_kind syntax, std::size_t width);
// The same as an argument in a call, so in brackets unless it is one word or has its own.
std::string brief_operand(object value, syntax_kind syntax);
// Such as n = 2.
std::string brief_binding(const seen_binding& link, syntax_kind syntax, std::size_t width);
// Such as [n = 2, f = <closure>]. Empty where the evaluator has no assignment.
std::string brief_assignment(object g, syntax_kind syntax, std::size_t width);
std::string brief_term(term_ref t, syntax_kind syntax, std::size_t width);

}  // namespace calc::detail
