// Stage 4 with the first idea for letrec that most people have. It is wrong.
//
// The idea: make a second closure for f, whose saved assignment binds f to the first closure.
// The price: the first closure still has no f. So the function can call itself once, and the call
// after that finds f unbound, or finds some outer f.
// Pryor and Barker try this under "Adding Recursive Functions", and ask the reader for the flaw.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::naive {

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
            // new_closure can find orig_closure, but orig_closure can find neither of them.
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
