// Stage 6, boxes: let r = ref 0 in r := !r + 1; !r
//
// A box can be changed after it is made, so it can come to hold something that holds the box.
#pragma once

#include "calc/engine/clauses/data.hpp"

namespace calc::detail {

template <class L>
struct box_clauses : data_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using data_clauses<L>::clause;

    static Box<L> clause(const Ref<term>& t, const assignment& g) {
        return {shared<cell<L>>::make(eval(t.t1, g))};
    }

    static expressed_value clause(const Deref<term>& t, const assignment& g) {
        return expect<Box<L>>(t.t1, g).place->contents;
    }

    static Unit clause(const Assign<term>& t, const assignment& g) {
        const auto box = expect<Box<L>>(t.t1, g);
        box.place->set(eval(t.t2, g));
        return {};
    }

    static tail_call<term, assignment> clause(const Sequence<term>& t, const assignment& g) {
        eval(t.t1, g);
        return {t.t2, g};
    }

    static Unit clause(const Skip& /*t*/, const assignment& /*g*/) { return {}; }
};

}  // namespace calc::detail
