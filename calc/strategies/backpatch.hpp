// Stage 4 with letrec by backpatching, which is how Scheme does it.
//
// The idea: bind f to an empty box, evaluate the right side, and put its value in the box. The
// right side may then give any value, as long as it does not read f while the box is empty.
// The price: the box holds a closure that holds the box. A box is freed by counting the references
// to it, which never frees a cycle, so each letrec of a function leaks its closure.
// Barzilay's notes bring in boxes for this, under "Implementing rec Using Cyclic Structures".
#pragma once

#include "calc/stages/helpers/all.hpp"
#include "calc/stages/helpers/cell.hpp"

namespace calc::backpatch {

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
struct Patch_Box { cell<std::optional<expressed_value>> place; };  // Copies share the one place.
using bound_value = sum<Nonrecursive, Patch_Box>;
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
            // The body runs under savedg, from where the function was made, not the caller's g.
            const auto& [t1, t2] = apply;
            const auto value2 = eval(t2, g);
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const assignment new_savedg = cons({arg_var, Nonrecursive{value2}}, savedg);
            return eval(body, new_savedg);
        },
        [&](const Letrec& letrec) {
            // A closure that t1 makes saves the box while it is empty, and finds it filled later.
            const auto& [var_to_bind, t1, t2] = letrec;
            const Patch_Box box{};
            const assignment new_g = cons({var_to_bind, box}, g);
            *box.place = eval(t1, new_g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::backpatch
