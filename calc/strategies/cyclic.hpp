// Stage 4 with letrec as a cycle of pointers.
//
// The idea: for `letrec f = t1 in t2`, make a closure whose saved assignment (savedg) binds f to
// that same closure.
// The price: a binding has to be changed after it is made. Also, lists are freed by reference
// counting, which never frees a cycle, so each letrec that runs leaks memory.
// Pryor and Barker build this cycle with OCaml's `let rec`, under "Adding Recursive Functions".
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::cyclic {

using namespace helpers;
using helpers::name, helpers::operator==, helpers::operator<<;

// A term is an abstract syntax tree (AST). Each kind of node is a struct, which OCaml would call a
// constructor. A struct that contains terms is only declared here, and is defined after `term`.
struct Constant { integer x; };
struct Variable { name var; };
struct Multiplication; struct Addition; struct Let;
struct Iszero; struct If;
struct Lambda; struct Apply;
struct Letrec;

using term = sum<Constant, recursive_wrapper<Multiplication>, recursive_wrapper<Addition>,
                 Variable, recursive_wrapper<Let>,
                 recursive_wrapper<Iszero>, recursive_wrapper<If>,
                 recursive_wrapper<Lambda>, recursive_wrapper<Apply>,
                 recursive_wrapper<Letrec>>;

struct Multiplication { term t1, t2; };
struct Addition { term t1, t2; };
struct Let { name var_to_bind; term t1, t2; };
struct Iszero { term t1; };
struct If { term t1, t2, t3; };
struct Lambda { name arg_var; term t1; };
struct Apply { term t1, t2; };
struct Letrec { name var_to_bind; term t1, t2; };

// Values. `eval` returns an expressed_value. An assignment (an environment) maps the name of each
// variable to a bound_value.
struct Int { integer value; };
struct Bool { bool value; };
struct Closure;
using expressed_value = sum<Int, Bool, recursive_wrapper<Closure>>;

struct Nonrecursive { expressed_value value; };
using bound_value = sum<Nonrecursive>;  // This strategy needs no Recursive_Closure.
using assignment = list<std::pair<name, bound_value>>;

struct Closure { name arg_var; term body; assignment savedg; };

inline expressed_value eval(const term& t, const assignment& g) {
    return match(t,
        [&](const Constant& constant) {
            const auto& [x] = constant;
            return Int{x};
        },
        [&](const Multiplication& multiplication) {
            const auto& [t1, t2] = multiplication;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 * value2};
        },
        [&](const Addition& addition) {
            const auto& [t1, t2] = addition;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 + value2};
        },
        [&](const Variable& variable) {
            const auto& [var] = variable;
            return as<Nonrecursive>(lookup(var, g)).value;
        },
        [&](const Let& let) {
            const auto& [var_to_bind, t1, t2] = let;
            const auto value1 = eval(t1, g);
            const assignment new_g = cons({var_to_bind, Nonrecursive{value1}}, g);
            return eval(t2, new_g);
        },
        [&](const Iszero& iszero) {
            const auto& [t1] = iszero;
            const auto [value1] = as<Int>(eval(t1, g));
            return Bool{value1 == 0};
        },
        [&](const If& conditional) {
            const auto& [t1, t2, t3] = conditional;
            const auto [value1] = as<Bool>(eval(t1, g));
            return value1 ? eval(t2, g) : eval(t3, g);
        },
        [&](const Lambda& lambda) {
            const auto& [arg_var, t1] = lambda;
            return Closure{arg_var, t1, g};
        },
        [&](const Apply& apply) {
            // The body is evaluated in savedg, the assignment that the closure saved when it was
            // made, plus a binding for the parameter. The body does not see the caller's g.
            const auto& [t1, t2] = apply;
            const auto value2 = eval(t2, g);
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const assignment new_savedg = cons({arg_var, Nonrecursive{value2}}, savedg);
            return eval(body, new_savedg);
        },
        [&](const Letrec& letrec) {
            // new_savedg and new_closure must contain each other. So new_savedg first binds the
            // name to a dummy value, 0, and set_head then replaces the dummy with new_closure.
            const auto& [var_to_bind, t1, t2] = letrec;
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            assignment new_savedg = cons({var_to_bind, Nonrecursive{Int{0}}}, savedg);
            const Closure new_closure{arg_var, body, new_savedg};
            new_savedg.set_head({var_to_bind, Nonrecursive{new_closure}});
            const assignment new_g = cons({var_to_bind, Nonrecursive{new_closure}}, g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::cyclic
