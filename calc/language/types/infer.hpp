// types/ infers Hindley-Milner types, with OCaml's answers. Start with rules.cpp, which has the
// rule for each constructor. unify.hpp solves the equations that the rules make.
#pragma once

#include <functional>
#include <span>

#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

// The fault of a term that has another kind of type than is wanted, as a box where a number is.
// The two kinds are named as a run names values: "a box", "a number".
struct wrong_kind : fault {
    wrong_kind(const fault& problem, std::string_view has, std::string_view wanted)
        : fault(problem), has(has), wanted(wanted) {}

    std::string_view has, wanted;
};

// The name is empty for an expression.
using type_receiver = std::function<void(std::string_view name, const std::string& type)>;

// Gives `receive` each answer for `whole` as it is found. Throws a `type`, `unbound-variable` or
// `limit` fault. The `earlier` phrases are a prompt's, and may have no type unless they are used.
void infer_program(const program& whole, const type_receiver& receive,
                   std::span<const phrase* const> earlier = {});

}  // namespace calc::detail
