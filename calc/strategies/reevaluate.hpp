// Stage 4 with a letrec that evaluates its right side at every lookup.
//
// The idea: bind f to its right side as a term, not yet evaluated. Each lookup of f evaluates that
// term, under an assignment where f is bound in the same way again. So there is no cycle.
// The price: the work of the right side is repeated each time that f is used.
// Barzilay's notes on recursion do this in their first version of `extend-rec`.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::reevaluate {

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
struct Unevaluated;
using bound_value = sum<Nonrecursive, recursive_wrapper<Unevaluated>>;
using assignment = list<std::pair<name, bound_value>>;

struct Closure { name arg_var; shared<term> body; assignment savedg; };
struct Unevaluated { name self_var; shared<term> t1; assignment savedg; };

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
            return match(lookup(var, g),
                [&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },
                [&](const Unevaluated& unevaluated) {
                    // The right side runs now, under a savedg that binds its own name.
                    const auto& [self_var, t1, savedg] = unevaluated;
                    const assignment new_savedg = cons({self_var, unevaluated}, savedg);
                    return eval(t1, new_savedg);
                });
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
            // t1 is not evaluated here. If t2 never looks up var_to_bind, t1 never runs.
            const auto& [var_to_bind, t1, t2] = letrec;
            const Unevaluated unevaluated{var_to_bind, t1, g};
            const assignment new_g = cons({var_to_bind, unevaluated}, g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::reevaluate
