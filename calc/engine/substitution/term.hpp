// The terms that substitution works on: the usual ones, with two more constructors for what is
// put in, and with parts that are shared, so that a substitution copies only what it changes.
//
// Why nothing is captured: each variable is tied once, by its level, to the binder that the
// program's text gives it. What is put in for a variable is closed, and is never looked into again.
#pragma once

#include <cstdint>

#include "calc/engine/default_strategy.hpp"
#include "calc/language/term/fields.hpp"

namespace calc::detail {

// A value that was put in for a variable.
template <class term>
struct Value;

// `letrec ... in f`, where f is the letrec's binding at `index`.
template <class term>
struct Again {
    subterm<term> letrec;
    std::size_t index;
};

using open_term = term_of<Value, Again>;

// A binder's level is the number of variables that are bound around it.
using level = std::uint32_t;
inline constexpr level closed = UINT32_MAX;

struct term_node;

template <>
class subterm<open_term> {
public:
    subterm() = default;
    subterm(open_term&& t);
    template <class constructor>
    subterm(constructor&& c, span where, level depth, level outermost = closed)
        : node_(shared<term_node>::make(std::forward<constructor>(c), where, depth, outermost)) {}

    const open_term& operator*() const;
    const open_term* operator->() const;
    const term_node& node() const;
    void list_own_parts(pointees& parts) const;

private:
    shared<term_node> node_;
};

// Where the other evaluators carry an assignment, this one only keeps the term in hand alive.
template <class L>
struct no_assignment {
    void list_own_parts(pointees& parts) const { root.list_own_parts(parts); }
    subterm<open_term> root;
};

template <class L>
struct substitution_clauses;

// clang-format off
struct substitution : recursive_closure {
    using term = open_term;
    template <class L> using clauses = substitution_clauses<L>;
};
// clang-format on

using substitution_language = language<substitution, no_assignment>;

template <class term>
struct Value {
    substitution_language::expressed_value value;
    name var;  // That variable, for the report of an error.
};

struct term_node : counted {
    explicit term_node(open_term&& t) : t(std::move(t)) {}
    template <class constructor>
    term_node(constructor&& c, span where, level depth, level outermost)
        : t(std::forward<constructor>(c), where), depth(depth), outermost(outermost) {}

    void list_own_parts(pointees& parts) const {
        const auto list_field = overloaded{[&](const std::vector<binding<open_term>>& bindings) {
                                               for (const auto& each : bindings)
                                                   list_parts(each.t1, parts);
                                           },
                                           [&](const auto& field) { list_parts(field, parts); }};
        match(t.form, [&](const auto& c) { for_each_field(c, list_field); });
    }

    open_term t;
    level depth = 0;           // How many variables are bound around it.
    level outermost = closed;  // The lowest level that a variable in it refers to.
};

inline subterm<open_term>::subterm(open_term&& t) : node_(shared<term_node>::make(std::move(t))) {}
inline const open_term& subterm<open_term>::operator*() const { return node_->t; }
inline const open_term* subterm<open_term>::operator->() const { return &node_->t; }
inline const term_node& subterm<open_term>::node() const { return *node_; }
inline void subterm<open_term>::list_own_parts(pointees& parts) const { list_parts(node_, parts); }

// These two are for the views and for errors. They are in read_back.cpp.
description describe(const Closure<substitution_language>& closure);
object argument_in(const no_assignment<substitution_language>& g, name parameter,
                   std::size_t hidden_by);

// The bindings of a Letrec or a Letrec_And.
inline std::vector<binding<open_term>> members_of(const open_term& letrec) {
    if (const auto* one = letrec.as<Letrec<open_term>>()) return {{one->var_to_bind, one->t1}};
    return known<Letrec_And<open_term>>(letrec.form).bindings;
}

}  // namespace calc::detail
