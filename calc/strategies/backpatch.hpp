// Stage 4 with letrec by backpatching, which is how Scheme does it.
//
// The idea: for `letrec f = t1 in t2`, bind f to an empty box, evaluate t1, and put its value in
// the box. t1 need not be a function, but it must not look up f while the box is still empty.
// The price: the box points to the closure, and the closure's savedg points back to the box.
// Reference counting never frees such a cycle, so each letrec of a function leaks memory.
// Barzilay's notes use boxes in this way, under "Implementing rec Using Cyclic Structures".
#pragma once

#include "calc/stages/helpers/all.hpp"
#include "calc/stages/helpers/cell.hpp"

namespace calc::backpatch {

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
struct Patch_Box { cell<std::optional<expressed_value>> place; };  // Copies share the same cell.
using bound_value = sum<Nonrecursive, Patch_Box>;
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
            return match(lookup(var, g),
                [&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },
                [&](const Patch_Box& box) {
                    const std::optional<expressed_value>& contents = *box.place;
                    if (!contents) throw std::runtime_error("a box was read before it was filled");
                    return contents.value();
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
            // The body is evaluated in savedg, the assignment that the closure saved when it was
            // made, plus a binding for the parameter. The body does not see the caller's g.
            const auto& [t1, t2] = apply;
            const auto value2 = eval(t2, g);
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const assignment new_savedg = cons({arg_var, Nonrecursive{value2}}, savedg);
            return eval(body, new_savedg);
        },
        [&](const Letrec& letrec) {
            // t1 is evaluated in new_g, so a closure made by t1 saves the box while it is empty.
            // The box is filled as soon as t1 has a value, so later calls find the function in it.
            const auto& [var_to_bind, t1, t2] = letrec;
            const Patch_Box box{};
            const assignment new_g = cons({var_to_bind, box}, g);
            *box.place = eval(t1, new_g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::backpatch
