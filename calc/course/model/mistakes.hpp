// The mistakes that students make. model.cpp can make each of them.
#pragma once

#include <span>
#include <string_view>

namespace calc::detail {

enum class mistake_kind {
    none,
    oldest_binding,
    leaking_let,
    unbound_is_zero,
    lazy_let,
    eager_if,
    swapped_branches,
    numbers_as_booleans,
    dynamic_scope,
    callers_variables,
    empty_savedg,
    argument_under_savedg,
    hidden_parameter,
    lazy_argument,
    call_by_name,
    capture,
    recursive_let,
    naive,
    letrec_as_let,
    dynamic_recursion,
    forgetful_recursion,
    name_hides_parameter,
};

struct mistake {
    mistake_kind which;
    std::string_view name;
    int stage;  // The first at which it can be made.
    std::string_view chapter;
    std::string_view explanation;
};

std::span<const mistake> mistakes();

}  // namespace calc::detail
