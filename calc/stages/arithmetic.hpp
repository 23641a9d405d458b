// Stage 1, the original calculator:  let x = 1 in let y = x + 2 in x * y
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::arithmetic {

using namespace helpers;
using helpers::name, helpers::operator==, helpers::operator<<;

// A term is an abstract syntax tree (AST). Each kind of node is a struct, which OCaml would call a
// constructor. A struct that contains terms is only declared here, and is defined after `term`.
struct Constant { integer x; };
struct Variable { name var; };
struct Multiplication; struct Addition; struct Let;

using term = sum<Constant, recursive_wrapper<Multiplication>, recursive_wrapper<Addition>,
                 Variable, recursive_wrapper<Let>>;

struct Multiplication { term t1, t2; };
struct Addition { term t1, t2; };
struct Let { name var_to_bind; term t1, t2; };

// An assignment (an environment) is a list of bindings: each pairs a variable with its value.
using assignment = list<std::pair<name, integer>>;

inline integer eval(const term& t, const assignment& g) {
    return match(t,
        [&](const Constant& constant) {
            const auto& [x] = constant;
            return x;
        },
        [&](const Multiplication& multiplication) {
            const auto& [t1, t2] = multiplication;
            const auto value1 = eval(t1, g);
            const auto value2 = eval(t2, g);
            return value1 * value2;
        },
        [&](const Addition& addition) {
            const auto& [t1, t2] = addition;
            const auto value1 = eval(t1, g);
            const auto value2 = eval(t2, g);
            return value1 + value2;
        },
        [&](const Variable& variable) {
            const auto& [var] = variable;
            return lookup(var, g);
        },
        [&](const Let& let) {
            const auto& [var_to_bind, t1, t2] = let;
            const auto value1 = eval(t1, g);
            const assignment new_g = cons({var_to_bind, value1}, g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::arithmetic
