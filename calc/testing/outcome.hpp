// calc::outcome(f) says what f() comes to, in a form that is the same for any two right evaluators.
#pragma once

#include <sstream>

#include "calc/testing/tree.hpp"

namespace calc::testing::detail {

// `<<`, but with <closure> for each function, and with 3 and true for Int 3 and Bool true.
template <class value>
std::string outcome_text(const value& x) {
    std::ostringstream out;
    const helper::printer printer{.out = out, .hides_functions = true};
    if constexpr (helper::any_sum<value>) {
        return x.template visit<std::string>([](const auto& c) { return outcome_text(c); });
    } else if constexpr (helper::plain_struct<value>) {
        if (const std::string kind = helper::name_of<value>(); kind == "Int" || kind == "Bool") {
            helper::with_fields(x,
                                [&](const auto&... field) { (printer.print(field, false), ...); });
            return out.str();
        }
    }
    printer.print(x, false);
    return out.str();
}

}  // namespace calc::testing::detail

namespace calc {

// Returns "3", "true", "<closure>", "error" for any exception, or another value as it prints.
template <class function>
std::string outcome(function&& f) {
    try {
        const auto& value = f();
        if constexpr (helpers::detail::any_sum<decltype(value)>) {
            if (helpers::detail::is_term<decltype(value)>()) return helpers::to_string(value);
        }
        return testing::detail::outcome_text(value);
    } catch (...) {
        return "error";
    }
}

}  // namespace calc
