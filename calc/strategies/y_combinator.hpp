// Stage 4 with each letrec translated into a let, by using a fixed-point combinator: a function
// that makes other functions recursive, without being recursive itself.
//
// The idea: `letrec f = t1 in t2` means `let f = Z (lambda f -> t1) in t2`, which needs only the
// terms of stage 3. Z is the Y combinator for a language that evaluates arguments before calls.
// The price: each recursive call evaluates t1 again. Also, inside t1, f is bound to the wrapper
// `lambda v -> x x v` (see z_combinator), so f is a function there even if t1 gives a number.
// Barzilay's notes on recursion use Y to get recursion in Schlac, which has no letrec.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::y_combinator {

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

// Z = lambda h -> (lambda x -> h (lambda v -> x x v)) (lambda x -> h (lambda v -> x x v))
// Evaluating `x x` calls h again, so a bare `x x` as h's argument would recurse for ever. Inside
// `lambda v`, `x x` is evaluated only when the program makes a recursive call.
inline term z_combinator() {
    const term x_x = Apply{Variable{'x'}, Variable{'x'}};
    const term half = Lambda{'x', Apply{Variable{'h'}, Lambda{'v', Apply{x_x, Variable{'v'}}}}};
    return Lambda{'h', Apply{half, half}};
}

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
            // Evaluate `letrec f = t1 in t2` as `let f = Z (lambda f -> t1) in t2`.
            const auto& [var_to_bind, t1, t2] = letrec;
            const term fixed_point = Apply{z_combinator(), Lambda{var_to_bind, t1}};
            return eval(Let{var_to_bind, fixed_point, t2}, g);
        });
}

}  // namespace calc::y_combinator
