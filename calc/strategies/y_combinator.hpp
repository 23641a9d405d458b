// Stage 4 with letrec rewritten away, by a fixed-point combinator.
//
// The idea: `letrec f = t1 in t2` means `let f = Z (lambda f -> t1) in t2`, which needs only the
// forms of stage 3. Z is the Y combinator for a language that evaluates arguments before calls.
// The price: each recursive call evaluates t1 again. And inside t1, f is always a function that
// passes its argument on, even if t1 gives a number.
// Barzilay's notes on recursion use Y to get recursion in Schlac, which has no letrec.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::y_combinator {

using namespace helpers;
using helpers::name, helpers::operator==, helpers::operator<<;

// Terms (syntax trees). A constructor that contains terms is declared here, and defined below.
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
struct Lambda { name arg_var; shared<term> t1; };
struct Apply { term t1, t2; };
struct Letrec { name var_to_bind; term t1, t2; };

// Values, and the assignment (the environment), which says what each variable is bound to.
struct Int { integer value; };
struct Bool { bool value; };
struct Closure;
using expressed_value = sum<Int, Bool, recursive_wrapper<Closure>>;

struct Nonrecursive { expressed_value value; };
using bound_value = sum<Nonrecursive>;  // No binding needs any work when it is looked up.
using assignment = list<std::pair<name, bound_value>>;

struct Closure { name arg_var; shared<term> body; assignment savedg; };

// lambda h -> (lambda x -> h (lambda v -> x x v)) (lambda x -> h (lambda v -> x x v))
// `x x` calls h again. Putting it inside `lambda v` delays that until there is a recursive call.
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
            // The body runs under savedg, from where the function was made, not the caller's g.
            const auto& [t1, t2] = apply;
            const auto value2 = eval(t2, g);
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const assignment new_savedg = cons({arg_var, Nonrecursive{value2}}, savedg);
            return eval(body, new_savedg);
        },
        [&](const Letrec& letrec) {
            // The name of the function becomes a parameter of its right side, for Z to supply.
            const auto& [var_to_bind, t1, t2] = letrec;
            const term fixed_point = Apply{z_combinator(), Lambda{var_to_bind, t1}};
            return eval(Let{var_to_bind, fixed_point, t2}, g);
        });
}

}  // namespace calc::y_combinator
