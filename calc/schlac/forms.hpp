// The shapes of the built-in forms, and what to say when one is wrong.
#pragma once

#include "calc/schlac/syntax.hpp"

namespace calc::detail::schlac {

// Each of these throws unless the form has the shape that it names.
void check_lambda(const syntax& form);       // (lambda (name name …) body)
void check_define(const syntax& form);       // (define name expression)
void check_test(const syntax& form);         // (test expression) or (test expression => expected)
void check_one_operand(const syntax& form);  // (quote datum) or (time expression)
void check_application(const syntax& form);  // (function argument argument …)

// `visible` are the names that might have been meant.
[[noreturn]] void reject_unbound(const syntax& name, const std::vector<std::string_view>& visible);

}  // namespace calc::detail::schlac
