// Stage 5, data: true, false, comparisons, exact division, pairs, and letrec ... and ...
//
// An Int may now hold a fraction.
#pragma once

#include <vector>

#include "calc/engine/clauses/recursion.hpp"
#include "calc/memory/shared.hpp"
#include "calc/term/fields.hpp"

namespace calc {
enum relation { Equal, Unequal, Less, At_Most, Greater, At_Least };
}

namespace calc::detail {

// clang-format off
struct Boolean { bool b; };
template <class term> struct Comparison { relation op; subterm<term> t1, t2; };
template <class term> struct Division { subterm<term> t1, t2; };
template <class term> struct Tuple { subterm<term> t1, t2; };
template <class term> struct Fst { subterm<term> t1; };
template <class term> struct Snd { subterm<term> t1; };
template <class term> struct Letrec_And { std::vector<binding<term>> bindings; subterm<term> t2; };
// clang-format on

template <class L>
struct Pair {
    static constexpr std::string_view noun = "a pair";
    using expressed_value = typename L::expressed_value;
    struct cell : counted {
        cell(expressed_value&& first, expressed_value&& second)
            : first(std::move(first)), second(std::move(second)) {}
        expressed_value first, second;
    };
    shared<cell> parts;
};

// A Recursive_Closure that has company: a lookup must put the whole group back in scope.
template <class L>
struct Recursive_Group {
    struct members : counted {
        std::vector<Recursive_Closure<L>> closures;
        memory_charge charge;
    };
    shared<members> group;
    std::size_t index;
};

inline bool holds(relation op, std::strong_ordering order) {
    switch (op) {
        case Equal: return std::is_eq(order);
        case Unequal: return std::is_neq(order);
        case Less: return std::is_lt(order);
        case At_Most: return std::is_lteq(order);
        case Greater: return std::is_gt(order);
        case At_Least: return std::is_gteq(order);
    }
    return false;
}

template <class L>
struct data_clauses : recursion_clauses<L> {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using members = typename Recursive_Group<L>::members;
    using recursion_clauses<L>::clause;
    using recursion_clauses<L>::value_of;

    static Bool clause(const Boolean& t, const assignment& /*g*/) { return Bool(t.b); }

    static Bool clause(const Comparison<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return Bool(holds(t.op, value1 <=> value2));
    }

    static number clause(const Division<term>& t, const assignment& g) {
        const auto value1 = expect<number>(t.t1, g);
        const auto value2 = expect<number>(t.t2, g);
        return value1 / value2;
    }

    static Pair<L> clause(const Tuple<term>& t, const assignment& g) {
        auto value1 = eval(t.t1, g);
        auto value2 = eval(t.t2, g);
        return {shared<typename Pair<L>::cell>::make(std::move(value1), std::move(value2))};
    }

    static expressed_value clause(const Fst<term>& t, const assignment& g) {
        return expect<Pair<L>>(t.t1, g).parts->first;
    }

    static expressed_value clause(const Snd<term>& t, const assignment& g) {
        return expect<Pair<L>>(t.t1, g).parts->second;
    }

    static tail_call<term, assignment> clause(const Letrec_And<term>& t, const assignment& g) {
        const auto group = shared<members>::make();
        group->charge.resize(2 * t.bindings.size() * sizeof(Recursive_Closure<L>));
        for (const auto& [var_to_bind, t1] : t.bindings) {
            const auto [lambda, savedg] = expect<Closure<L>>(t1, g);
            group->closures.push_back({var_to_bind, lambda, savedg});
        }
        return {t.t2, bind_group(group, g)};
    }

    static expressed_value value_of(const Recursive_Group<L>& bound) {
        const auto& [self_var, lambda, savedg] = bound.group->closures[bound.index];
        return Closure<L>(lambda, bind_group(bound.group, savedg));
    }

    static assignment bind_group(const shared<members>& group, assignment g) {
        for (std::size_t index = 0; index < group->closures.size(); ++index) {
            g = g.extend(group->closures[index].self_var, Recursive_Group<L>{group, index});
        }
        return g;
    }
};

// clang-format off
struct data {
    using term = term_of<data>;
    template <class term> using constructors =
        with<recursion::constructors<term>, Boolean, Comparison<term>, Division<term>, Tuple<term>,
             Fst<term>, Snd<term>, Letrec_And<term>>;
    template <class L> using expressed_value = with<recursion::expressed_value<L>, Pair<L>>;
    template <class L> using bound_value = with<recursion::bound_value<L>, Recursive_Group<L>>;
    template <class L> using clauses = data_clauses<L>;
};
// clang-format on

}  // namespace calc::detail
