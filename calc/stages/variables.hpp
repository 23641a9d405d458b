// Stage 7, variables that change:  let x = 1 in let y alias x in change y to 2 then x
// A variable is now bound to a cell: a place in memory whose contents can be changed. Cells are
// freed by reference counting, so a cell is never freed if it holds a closure whose savedg contains
// the same cell (a cycle).
#pragma once

#include "calc/stages/helpers/all.hpp"
#include "calc/stages/helpers/cell.hpp"

namespace calc::variables {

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
struct Boolean { bool b; };
struct Comparison; struct Div; struct Mod;
struct Tuple; struct Fst; struct Snd; struct Letrec_And;
struct Skip {};
struct Ref; struct Deref; struct Assign; struct Sequence;
struct Change; struct Alias; struct Applyalias;

using term = sum<Constant, recursive_wrapper<Multiplication>, recursive_wrapper<Addition>,
                 Variable, recursive_wrapper<Let>,
                 recursive_wrapper<Iszero>, recursive_wrapper<If>,
                 recursive_wrapper<Lambda>, recursive_wrapper<Apply>,
                 recursive_wrapper<Letrec>,
                 Boolean, recursive_wrapper<Comparison>, recursive_wrapper<Div>,
                 recursive_wrapper<Mod>, recursive_wrapper<Tuple>, recursive_wrapper<Fst>,
                 recursive_wrapper<Snd>, recursive_wrapper<Letrec_And>,
                 recursive_wrapper<Ref>, recursive_wrapper<Deref>, recursive_wrapper<Assign>,
                 recursive_wrapper<Sequence>, Skip,
                 recursive_wrapper<Change>, recursive_wrapper<Alias>,
                 recursive_wrapper<Applyalias>>;

struct Multiplication { term t1, t2; };
struct Addition { term t1, t2; };
struct Let { name var_to_bind; term t1, t2; };
struct Iszero { term t1; };
struct If { term t1, t2, t3; };
struct Lambda { name arg_var; term t1; };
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
struct Ref { term t1; };
struct Deref { term t1; };
struct Assign { term t1, t2; };
struct Sequence { term t1, t2; };
struct Change { name var; term t1, t2; };
struct Alias { name var_to_bind, var; term t2; };
struct Applyalias { term t1; name var; };

// Values. `eval` returns an expressed_value. An assignment (an environment) maps the name of each
// variable to a bound_value.
struct Int { integer value; };
struct Bool { bool value; };
struct Closure;
struct Pair;
struct Box;
struct Unit {};
using expressed_value = sum<Int, Bool, recursive_wrapper<Closure>, recursive_wrapper<Pair>,
                            recursive_wrapper<Box>, Unit>;

struct Nonrecursive { cell<expressed_value> place; };  // Names bound by letrec have no cell.
struct Recursive_Closure;
struct Recursive_Closure_In_Group;
using bound_value = sum<Nonrecursive, recursive_wrapper<Recursive_Closure>,
                        recursive_wrapper<Recursive_Closure_In_Group>>;
using assignment = list<std::pair<name, bound_value>>;

struct Closure { name arg_var; term body; assignment savedg; };
struct Recursive_Closure { name self_var, arg_var; term body; assignment savedg; };
struct Pair { expressed_value first, second; };
struct Box { cell<expressed_value> place; };  // Copies of a Box share the same cell.

// A group lists the mutually recursive functions of one `letrec ... and ...`, each with its name.
using group = list<std::pair<name, Closure>>;
struct Recursive_Closure_In_Group { Closure closure; group members; };

// Returns g extended with a binding for each function in the group.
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
                [&](const Nonrecursive& nonrecursive) { return *nonrecursive.place; },
                [&](const Recursive_Closure& rec_closure) {
                    // Build an ordinary Closure, and add a binding for the function's name
                    // (self_var) to its savedg, so that the body can call the function again.
                    const auto& [self_var, arg_var, body, savedg] = rec_closure;
                    const assignment new_savedg = cons({self_var, rec_closure}, savedg);
                    return Closure{arg_var, body, new_savedg};
                },
                [&](const Recursive_Closure_In_Group& in_group) {
                    // The body may call any function of the group, so bind all of them in savedg.
                    const auto& [arg_var, body, savedg] = in_group.closure;
                    const assignment new_savedg = bind_group(in_group.members, savedg);
                    return Closure{arg_var, body, new_savedg};
                });
        },
        [&](const Let& let) {
            const auto& [var_to_bind, t1, t2] = let;
            const auto value1 = eval(t1, g);
            const assignment new_g = cons({var_to_bind, Nonrecursive{cell(value1)}}, g);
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
            const assignment new_savedg = cons({arg_var, Nonrecursive{cell(value2)}}, savedg);
            return eval(body, new_savedg);
        },
        [&](const Letrec& letrec) {
            // savedg has no binding for the function being defined, so the body could not call it.
            // The Variable arm adds that binding each time it looks up a Recursive_Closure.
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
            // As in Letrec, each right-hand side is evaluated in g, without the new bindings.
            const auto& [bindings, t2] = letrec_and;
            group members;
            for (const auto& [var_to_bind, t1] : bindings)
                members = cons({var_to_bind, as<Closure>(eval(t1, g))}, members);
            const assignment new_g = bind_group(members, g);
            return eval(t2, new_g);
        },
        [&](const Ref& ref) {
            const auto& [t1] = ref;
            const auto value1 = eval(t1, g);
            return Box{cell(value1)};
        },
        [&](const Deref& deref) {
            const auto& [t1] = deref;
            const auto [place] = as<Box>(eval(t1, g));
            return *place;
        },
        [&](const Assign& assign) {
            const auto& [t1, t2] = assign;
            const auto [place] = as<Box>(eval(t1, g));
            *place = eval(t2, g);
            return Unit{};
        },
        [&](const Sequence& sequence) {
            // t1 is evaluated only for its side effects, such as changing a box.
            const auto& [t1, t2] = sequence;
            eval(t1, g);
            return eval(t2, g);
        },
        [&](const Skip&) {
            return Unit{};
        },
        [&](const Change& change) {
            // This overwrites the contents of var's cell, and makes no new binding. So a closure
            // that saved the same cell earlier sees the new value too.
            const auto& [var, t1, t2] = change;
            const auto value1 = eval(t1, g);
            const auto [place] = as<Nonrecursive>(lookup(var, g));
            *place = value1;
            return eval(t2, g);
        },
        [&](const Alias& alias) {
            // Unlike Let, Alias makes no new cell: var_to_bind is bound to the same cell as var.
            const auto& [var_to_bind, var, t2] = alias;
            const auto [place] = as<Nonrecursive>(lookup(var, g));
            const assignment new_g = cons({var_to_bind, Nonrecursive{place}}, g);
            return eval(t2, new_g);
        },
        [&](const Applyalias& applyalias) {
            // Pass by reference: the parameter is bound to the same cell as the caller's variable.
            const auto& [t1, var] = applyalias;
            const auto [place] = as<Nonrecursive>(lookup(var, g));
            const auto [arg_var, body, savedg] = as<Closure>(eval(t1, g));
            const assignment new_savedg = cons({arg_var, Nonrecursive{place}}, savedg);
            return eval(body, new_savedg);
        });
}

}  // namespace calc::variables
