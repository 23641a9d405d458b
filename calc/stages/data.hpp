// Stage 5, data:  letrec even n = n = 0 || odd (n - 1) and odd n = n > 0 && even (n - 1) in ...
// It has every form of the command's stage 5 except `/`, whose fractions need a library.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::data {

using namespace helpers;
using helpers::name, helpers::operator==, helpers::operator<<;

// Terms (syntax trees). A constructor that contains terms is declared here, and defined below.
struct Constant { integer x; };
struct Variable { name var; };
struct Multiplication; struct Addition; struct Let;
struct Iszero; struct If;
struct Lambda; struct Apply;
struct Letrec;
struct Boolean { bool b; };
struct Comparison; struct Div; struct Mod;
struct Tuple; struct Fst; struct Snd; struct Letrec_And;

using term = sum<Constant, recursive_wrapper<Multiplication>, recursive_wrapper<Addition>,
                 Variable, recursive_wrapper<Let>,
                 recursive_wrapper<Iszero>, recursive_wrapper<If>,
                 recursive_wrapper<Lambda>, recursive_wrapper<Apply>,
                 recursive_wrapper<Letrec>,
                 Boolean, recursive_wrapper<Comparison>, recursive_wrapper<Div>,
                 recursive_wrapper<Mod>, recursive_wrapper<Tuple>, recursive_wrapper<Fst>,
                 recursive_wrapper<Snd>, recursive_wrapper<Letrec_And>>;

struct Multiplication { term t1, t2; };
struct Addition { term t1, t2; };
struct Let { name var_to_bind; term t1, t2; };
struct Iszero { term t1; };
struct If { term t1, t2, t3; };
struct Lambda { name arg_var; shared<term> t1; };
struct Apply { term t1, t2; };
struct Letrec { name var_to_bind; term t1, t2; };
enum relation { Equal, Unequal, Less, At_Most, Greater, At_Least };
struct Comparison { relation op; term t1, t2; };
struct Div { term t1, t2; };
struct Mod { term t1, t2; };
struct Tuple { term t1, t2; };
struct Fst { term t1; };
struct Snd { term t1; };
struct Letrec_And { list<std::pair<name, term>> bindings; term t2; };

// Values, and the assignment (the environment), which says what each variable is bound to.
struct Int { integer value; };
struct Bool { bool value; };
struct Closure;
struct Pair;
using expressed_value = sum<Int, Bool, recursive_wrapper<Closure>, recursive_wrapper<Pair>>;

struct Nonrecursive { expressed_value value; };
struct Recursive_Closure;
struct Recursive_Closure_In_Group;
using bound_value = sum<Nonrecursive, recursive_wrapper<Recursive_Closure>,
                        recursive_wrapper<Recursive_Closure_In_Group>>;
using assignment = list<std::pair<name, bound_value>>;

struct Closure { name arg_var; shared<term> body; assignment savedg; };
struct Recursive_Closure { name self_var, arg_var; shared<term> body; assignment savedg; };
struct Pair { shared<expressed_value> first, second; };

// A group is the functions of one `letrec ... and ...`, each with its name.
using group = list<std::pair<name, Closure>>;
struct Recursive_Closure_In_Group { Closure closure; group members; };

// g, with a new binding for each member of the group.
inline assignment bind_group(const group& members, assignment g) {
    for (const auto& [self_var, closure] : members)
        g = cons({self_var, Recursive_Closure_In_Group{closure, members}}, g);
    return g;
}

inline bool holds(relation op, integer value1, integer value2) {
    switch (op) {
        case Equal: return value1 == value2;
        case Unequal: return value1 != value2;
        case Less: return value1 < value2;
        case At_Most: return value1 <= value2;
        case Greater: return value1 > value2;
        case At_Least: return value1 >= value2;
    }
    return false;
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
            return match(lookup(var, g),
                [&](const Nonrecursive& nonrecursive) { return nonrecursive.value; },
                [&](const Recursive_Closure& rec_closure) {
                    // Each lookup builds a closure whose savedg binds the function's own name.
                    const auto& [self_var, arg_var, body, savedg] = rec_closure;
                    const assignment new_savedg = cons({self_var, rec_closure}, savedg);
                    return Closure{arg_var, body, new_savedg};
                },
                [&](const Recursive_Closure_In_Group& in_group) {
                    // This function may call any member of its group, so savedg gets them all.
                    const auto& [arg_var, body, savedg] = in_group.closure;
                    const assignment new_savedg = bind_group(in_group.members, savedg);
                    return Closure{arg_var, body, new_savedg};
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
            // savedg does not bind the function's own name. The Variable arm will add that binding.
            const auto& [var_to_bind, t1, t2] = letrec;
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const Recursive_Closure rec_closure{var_to_bind, arg_var, body, savedg};
            const assignment new_g = cons({var_to_bind, rec_closure}, g);
            return eval(t2, new_g);
        },
        [&](const Boolean& boolean) {
            const auto& [b] = boolean;
            return Bool{b};
        },
        [&](const Comparison& comparison) {
            const auto& [op, t1, t2] = comparison;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Bool{holds(op, value1, value2)};
        },
        [&](const Div& div) {
            const auto& [t1, t2] = div;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 / value2};
        },
        [&](const Mod& mod) {
            const auto& [t1, t2] = mod;
            const auto [value1] = as<Int>(eval(t1, g));
            const auto [value2] = as<Int>(eval(t2, g));
            return Int{value1 % value2};
        },
        [&](const Tuple& tuple) {
            const auto& [t1, t2] = tuple;
            const auto value1 = eval(t1, g);
            const auto value2 = eval(t2, g);
            return Pair{value1, value2};
        },
        [&](const Fst& fst) {
            const auto& [t1] = fst;
            return as<Pair>(eval(t1, g)).first;
        },
        [&](const Snd& snd) {
            const auto& [t1] = snd;
            return as<Pair>(eval(t1, g)).second;
        },
        [&](const Letrec_And& letrec_and) {
            // As in Letrec, each right side is evaluated under g, which has none of the new names.
            const auto& [bindings, t2] = letrec_and;
            group members;
            for (const auto& [var_to_bind, t1] : bindings)
                members = cons({var_to_bind, as<Closure>(eval(t1, g))}, members);
            const assignment new_g = bind_group(members, g);
            return eval(t2, new_g);
        });
}

}  // namespace calc::data
