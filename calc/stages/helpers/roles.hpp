// You may call your types what you like. These functions guess, from names and fields, which sum is
// the term and which constructors are functions.
#pragma once

#include <string>
#include <vector>

#include "calc/stages/helpers/alternatives.hpp"

namespace calc::helpers::detail {

template <class... alternatives>
std::vector<std::string> constructor_names(const sum<alternatives...>& /*any*/) {
    return {name_of<unwrapped<alternatives>>()...};
}

// A term is a sum that has a constructor named Variable.
template <class type>
bool is_term() {
    if constexpr (any_sum<type>) {
        static const bool has_variable = []<class... alternatives>(sum<alternatives...>*) {
            return ((name_of<unwrapped<alternatives>>() == "Variable") || ...);
        }(static_cast<sum_in<type>*>(nullptr));
        return has_variable;
    }
    return false;
}

// A function has "Clos" in its name, or holds a std::function, or holds a term and something more.
// A struct with "Err" in its name, such as Error{"unbound", t}, is never one.
template <class constructor>
bool is_function() {
    const std::string kind = name_of<constructor>();
    const bool holds_code = []<class... field>(boost::mp11::mp_list<const field&...>) {
        return ((boost::mp11::mp_similar<field, std::function<void()>>::value ||
                 (sizeof...(field) > 1 && is_term<field>())) ||
                ...);
    }(field_types<constructor>());
    return kind.find("Err") == std::string::npos &&
           (holds_code || kind.find("Clos") != std::string::npos);
}

}  // namespace calc::helpers::detail
