// term/ is the syntax tree. Start here: one type holds the terms of every stage. stages.hpp says
// which stage has which constructor, fields.hpp walks a term, and scope.hpp knows what is bound.
#pragma once

#include <type_traits>
#include <vector>

#include "calc/base/core/error.hpp"
#include "calc/base/core/name.hpp"
#include "calc/base/core/number.hpp"
#include "calc/base/core/relation.hpp"
#include "calc/base/core/sum.hpp"
#include "calc/language/term/subterm.hpp"

namespace calc::detail {

// A variable that is named for the sake of its cell, and not of its value.
struct cell_name : name {
    using name::name;
    cell_name() = default;
    cell_name(name var, span where = {}) : name(var), where(where) {}
    span where;
};

// `term` is full_term everywhere but in the substitution strategy, whose terms share their parts.
// clang-format off
struct Constant { number x; };
template <class term> struct Multiplication { subterm<term> t1, t2; };
template <class term> struct Addition { subterm<term> t1, t2; };
struct Variable { name var; };
template <class term> struct Let { name var_to_bind; subterm<term> t1, t2; };

template <class term> struct Iszero { subterm<term> t1; };
template <class term> struct If { subterm<term> t1, t2, t3; };

template <class term> struct Lambda { name arg_var; subterm<term> body; };
template <class term> struct Apply { subterm<term> t1, t2; };

template <class term> struct Letrec { name var_to_bind; subterm<term> t1, t2; };

struct Boolean { bool b; };
template <class term> struct Comparison { relation op; subterm<term> t1, t2; };
template <class term> struct Division { subterm<term> t1, t2; };
template <class term> struct Div { subterm<term> t1, t2; };
template <class term> struct Mod { subterm<term> t1, t2; };
template <class term> struct Tuple { subterm<term> t1, t2; };
template <class term> struct Fst { subterm<term> t1; };
template <class term> struct Snd { subterm<term> t1; };
template <class term> struct binding { name var_to_bind; subterm<term> t1; };
template <class term> struct Letrec_And { std::vector<binding<term>> bindings; subterm<term> t2; };

template <class term> struct Ref { subterm<term> t1; };
template <class term> struct Deref { subterm<term> t1; };
template <class term> struct Assign { subterm<term> t1, t2; };
template <class term> struct Sequence { subterm<term> t1, t2; };
struct Skip {};

template <class term> struct Change { cell_name var; subterm<term> t1, t2; };
template <class term> struct Alias { name var_to_bind; cell_name var; subterm<term> t2; };
template <class term> struct Applyalias { subterm<term> t1; cell_name var; };

// In the order of the stages.
template <class term>
using every_constructor = variant<
    Constant, Multiplication<term>, Addition<term>, Variable, Let<term>,
    Iszero<term>, If<term>,
    Lambda<term>, Apply<term>,
    Letrec<term>,
    Boolean, Comparison<term>, Division<term>, Tuple<term>, Fst<term>, Snd<term>,
    Div<term>, Mod<term>, Letrec_And<term>,
    Ref<term>, Deref<term>, Assign<term>, Sequence<term>, Skip,
    Change<term>, Alias<term>, Applyalias<term>>;
// clang-format on

// OCaml's `type term = ...`, perhaps with some `more` constructors of a strategy's own.
template <template <class> class... more>
struct term_of {
    using constructors = with<every_constructor<term_of>, more<term_of>...>;

    term_of() = default;
    term_of(const term_of& other);
    term_of(term_of&& other) noexcept;
    term_of& operator=(const term_of& other);
    term_of& operator=(term_of&& other) noexcept;
    ~term_of();

    template <class constructor,
              std::enable_if_t<has_alternative<constructors, constructor>, bool> = true>
    term_of(constructor form, span where = {})
        : form(boost::variant2::in_place_index<
                   boost::mp11::mp_find<constructors, constructor>::value>,
               std::move(form)),
          where(where) {}

    // The constructor, or null if this term is made with another.
    template <class constructor>
    const constructor* as() const {
        return get_if<constructor>(&form);
    }
    template <class constructor>
    constructor* as() {
        return get_if<constructor>(&form);
    }

    constructors form;
    span where;
};

// Each of these has a case for every constructor. They are not inline, so as to be compiled once.
// clang-format off
template <template <class> class... more> term_of<more...>::term_of(const term_of&) = default;
template <template <class> class... more> term_of<more...>::term_of(term_of&&) noexcept = default;
template <template <class> class... more> auto term_of<more...>::operator=(const term_of&) -> term_of& = default;
template <template <class> class... more> auto term_of<more...>::operator=(term_of&&) noexcept -> term_of& = default;
template <template <class> class... more> term_of<more...>::~term_of() = default;
// clang-format on

extern template struct term_of<>;
using full_term = term_of<>;

}  // namespace calc::detail
