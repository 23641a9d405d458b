// Stage 6, boxes: let r = ref 0 in r := !r + 1; !r
//
// A box can be changed after it is made, so it can come to hold something that holds the box.
#pragma once

#include "calc/engine/clauses/data.hpp"

namespace calc::detail {

// clang-format off
template <class term> struct Ref { subterm<term> t1; };
template <class term> struct Deref { subterm<term> t1; };
template <class term> struct Assign { subterm<term> t1, t2; };
template <class term> struct Sequence { subterm<term> t1, t2; };
struct Skip {};
// clang-format on

struct Unit {
    static constexpr std::string_view noun = "the unit value ()";
};

template <class L>
struct Box {
    static constexpr std::string_view noun = "a box";
    using expressed_value = typename L::expressed_value;
    struct cell : knot, counted {
        explicit cell(expressed_value&& contents) : contents(std::move(contents)) {}
        void cut() noexcept override { std::exchange(contents, Unit()); }
        expressed_value contents;
    };
    shared<cell> place;
};

template <class L>
struct box_clauses : data_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using data_clauses<L>::clause;

    static Box<L> clause(const Ref<term>& t, const assignment& g) {
        return {shared<typename Box<L>::cell>::make(eval(t.t1, g))};
    }

    static expressed_value clause(const Deref<term>& t, const assignment& g) {
        return expect<Box<L>>(t.t1, g).place->contents;
    }

    static Unit clause(const Assign<term>& t, const assignment& g) {
        const auto box = expect<Box<L>>(t.t1, g);
        box.place->contents = eval(t.t2, g);
        return {};
    }

    static tail_call<term, assignment> clause(const Sequence<term>& t, const assignment& g) {
        eval(t.t1, g);
        return {t.t2, g};
    }

    static Unit clause(const Skip& /*t*/, const assignment& /*g*/) { return {}; }
};

// clang-format off
struct boxes {
    using term = term_of<boxes>;
    template <class term> using constructors =
        with<data::constructors<term>, Ref<term>, Deref<term>, Assign<term>, Sequence<term>, Skip>;
    template <class L> using expressed_value = with<data::expressed_value<L>, Box<L>, Unit>;
    template <class L> using bound_value = data::bound_value<L>;
    template <class L> using clauses = box_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
