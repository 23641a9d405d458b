// Stage 4 with the first idea for letrec that most people have. It is wrong.
//
// The idea: for `letrec f = t1 in t2`, evaluate t1 to a closure. Then make a second closure, whose
// saved assignment (savedg) binds f to the first closure.
// The price: the first closure's savedg still lacks this f. So the function can call itself one
// level deep. At the next level f is unbound, or means some other f defined outside the letrec.
// Pryor and Barker try this under "Adding Recursive Functions", and ask the reader for the flaw.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::naive {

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
            // new_closure's savedg binds the function's name to orig_closure. But orig_closure's
            // savedg has no such binding, so the function can call itself only one level deep.
            const auto& [var_to_bind, t1, t2] = letrec;
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const Closure orig_closure{arg_var, body, savedg};
            const assignment new_savedg = cons({var_to_bind, Nonrecursive{orig_closure}}, savedg);
            const Closure new_closure{arg_var, body, new_savedg};
            const assignment new_g = cons({var_to_bind, Nonrecursive{new_closure}}, g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::naive
