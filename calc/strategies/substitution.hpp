// Stage 4 by substitution, with no assignment (environment) at all.
//
// The idea: to bind a variable, replace each use of it with its value. In `letrec f = t1 in t2`,
// f has no value yet inside t1, so there f is replaced with the term `letrec f = t1 in f`.
// The price: each call copies the function's body, and each recursive call evaluates t1 again.
// Barzilay's first evaluator for FLANG works by substitution.
#pragma once

#include "calc/stages/helpers/all.hpp"

namespace calc::substitution {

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
struct Sealed;

using term = sum<Constant, recursive_wrapper<Multiplication>, recursive_wrapper<Addition>,
                 Variable, recursive_wrapper<Let>,
                 recursive_wrapper<Iszero>, recursive_wrapper<If>,
                 recursive_wrapper<Lambda>, recursive_wrapper<Apply>,
                 recursive_wrapper<Letrec>, recursive_wrapper<Sealed>>;

struct Multiplication { term t1, t2; };
struct Addition { term t1, t2; };
struct Let { name var_to_bind; term t1, t2; };
struct Iszero { term t1; };
struct If { term t1, t2, t3; };
struct Lambda { name arg_var; term t1; };
struct Apply { term t1, t2; };
struct Letrec { name var_to_bind; term t1, t2; };

// Sealed wraps a term that was put in place of a variable, and `substitute` never looks inside it.
// This prevents variable capture. In `let f = lambda x -> y in let y = 1 in f 0`, the y in f is
// unbound. It must stay unbound after the lambda has replaced f inside `let y = 1`.
struct Sealed { term t1; };

// Values. A closure saves no assignment: the outer variables that its body uses have already been
// replaced with their values.
struct Int { integer value; };
struct Bool { bool value; };
struct Closure;
using expressed_value = sum<Int, Bool, recursive_wrapper<Closure>>;

struct Closure { name arg_var; term body; };

// Returns a term that evaluates to `value`. This language has no boolean literals, so true becomes
// `iszero 0` and false becomes `iszero 1`.
inline term term_for(const expressed_value& value) {
    return match(value,
        [&](const Int& n) -> term { return Constant{n.value}; },
        [&](const Bool& b) -> term { return Iszero{Constant{b.value ? 0 : 1}}; },
        [&](const Closure& f) -> term { return Sealed{Lambda{f.arg_var, f.body}}; });
}

// Returns a copy of t with `replacement` in place of each free occurrence of var, that is, each use
// of var that no let, lambda or letrec inside t binds.
inline term substitute(const term& t, const name& var, const term& replacement) {
    const auto in = [&](const term& part) { return substitute(part, var, replacement); };
    // `part` is in the scope of the variable `bound`. If `bound` shadows var, `part` is unchanged.
    const auto under = [&](const name& bound, const term& part) {
        return bound == var ? part : in(part);
    };
    return match(t,
        [&](const Constant&) { return t; },
        [&](const Multiplication& m) { return Multiplication{in(m.t1), in(m.t2)}; },
        [&](const Addition& a) { return Addition{in(a.t1), in(a.t2)}; },
        [&](const Variable& v) { return v.var == var ? replacement : t; },
        [&](const Let& l) { return Let{l.var_to_bind, in(l.t1), under(l.var_to_bind, l.t2)}; },
        [&](const Iszero& z) { return Iszero{in(z.t1)}; },
        [&](const If& i) { return If{in(i.t1), in(i.t2), in(i.t3)}; },
        [&](const Lambda& l) { return Lambda{l.arg_var, under(l.arg_var, l.t1)}; },
        [&](const Apply& a) { return Apply{in(a.t1), in(a.t2)}; },
        [&](const Letrec& l) {
            return Letrec{l.var_to_bind, under(l.var_to_bind, l.t1), under(l.var_to_bind, l.t2)};
        },
        [&](const Sealed&) { return t; });
}

inline expressed_value eval(const term& t) {
    return match(t,
        [&](const Constant& constant) {
            const auto& [x] = constant;
            return Int{x};
        },
        [&](const Multiplication& multiplication) {
            const auto& [t1, t2] = multiplication;
            const auto [value1] = as<Int>(eval(t1));
            const auto [value2] = as<Int>(eval(t2));
            return Int{value1 * value2};
        },
        [&](const Addition& addition) {
            const auto& [t1, t2] = addition;
            const auto [value1] = as<Int>(eval(t1));
            const auto [value2] = as<Int>(eval(t2));
            return Int{value1 + value2};
        },
        [&](const Variable& variable) -> expressed_value {
            // Every bound variable is replaced before `eval` reaches it, so var must be unbound.
            const auto& [var] = variable;
            throw std::out_of_range("unbound variable '" + var.text() + "'");
        },
        [&](const Let& let) {
            const auto& [var_to_bind, t1, t2] = let;
            const auto value1 = eval(t1);
            return eval(substitute(t2, var_to_bind, term_for(value1)));
        },
        [&](const Iszero& iszero) {
            const auto& [t1] = iszero;
            const auto [value1] = as<Int>(eval(t1));
            return Bool{value1 == 0};
        },
        [&](const If& conditional) {
            const auto& [t1, t2, t3] = conditional;
            const auto [value1] = as<Bool>(eval(t1));
            return value1 ? eval(t2) : eval(t3);
        },
        [&](const Lambda& lambda) {
            const auto& [arg_var, t1] = lambda;
            return Closure{arg_var, t1};
        },
        [&](const Apply& apply) {
            const auto& [t1, t2] = apply;
            const auto value2 = eval(t2);
            const auto [arg_var, body] = as<Closure>(eval(t1));
            return eval(substitute(body, arg_var, term_for(value2)));
        },
        [&](const Letrec& letrec) {
            // For `letrec f = t1 in t2`, `again` is the term `letrec f = t1 in f`. It replaces f
            // inside t1, so each recursive call evaluates `again`, and runs this arm once more.
            const auto& [var_to_bind, t1, t2] = letrec;
            const term again = Sealed{Letrec{var_to_bind, t1, Variable{var_to_bind}}};
            const auto value1 = eval(substitute(t1, var_to_bind, again));
            return eval(substitute(t2, var_to_bind, term_for(value1)));
        },
        [&](const Sealed& sealed) {
            const auto& [t1] = sealed;
            return eval(t1);
        });
}

}  // namespace calc::substitution
