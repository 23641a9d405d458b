// The one loop that calls the clauses. Tail calls, limits, stack growth and the observer are all
// dealt with here, so that a clause says only what its term means.
//
// L is a `language`: one stage with one kind of assignment.
#pragma once

#include <array>

#include "calc/core/machine.hpp"
#include "calc/core/term.hpp"

namespace calc::detail {

// OCaml's `type expressed_value = ... and bound_value = ... and assignment = ...`.
template <class stage_type, template <class> class assignment_of>
struct language {
    using stage = stage_type;
    using term = typename stage::term;
    using assignment = assignment_of<language>;
    using expressed_value = typename stage::template expressed_value<language>;
    using bound_value = typename stage::template bound_value<language>;
    using clauses = typename stage::template clauses<language>;
};

// What a clause gives where its OCaml ends in `eval t g`. The loop goes on with it, so it takes
// no stack.
template <class term, class assignment>
struct tail_call {
    tail_call(const subterm<term>& t, assignment g) : t(&*t), g(std::move(g)) {}
    tail_call(const term& t, assignment g) : t(&t), g(std::move(g)) {}

    const term* t;
    assignment g;
};

// The depth limit counts the Apply steps that are still waiting for a value.
template <class term>
struct Apply;

template <class L>
class evaluator {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using call = tail_call<term, assignment>;

public:
    [[gnu::always_inline]] static expressed_value eval(const term& t, const assignment& g) {
        if (--now.fuel < 0 || stack_is_low()) [[unlikely]]
            return eval_with_care(t, g);
        return dispatch(t, g);
    }

    // Makes the bindings of a definition, whose body is a constant, and stops at that body.
    static void advance_to_body(call& next) {
        pending_call depth;
        while (advance(next, depth)) continue;
    }

private:
    // If the clause for `next` ends in a tail call, runs it and makes that the next.
    [[gnu::always_inline]] static bool advance(call& next, pending_call& depth) {
        return match(next.t->form, [&]<class constructor>(const constructor& c) {
            if constexpr (ends_in_tail_call<constructor>) {
                now.at = next.t->where;
                next = L::clauses::clause(c, next.g);
                if constexpr (std::is_same_v<constructor, Apply<term>>) depth.begin();
                if constexpr (requires { report_clause_done(c, next.g); }) {
                    if (now.watcher != nullptr) report_clause_done(c, next.g);
                }
            }
            return ends_in_tail_call<constructor>;
        });
    }

    template <class constructor>
    static constexpr bool ends_in_tail_call =
        std::is_same_v<call, decltype(L::clauses::clause(std::declval<const constructor&>(),
                                                         std::declval<const assignment&>()))>;

    // OCaml's `match t with`: a table with a function for each constructor.
    using handler = expressed_value (*)(const term&, const assignment&);
    template <class... constructor>
    static constexpr auto handlers_for(const variant<constructor...>* /*sum*/) {
        return std::array<handler, sizeof...(constructor)>{handler_for<constructor>()...};
    }
    template <class constructor>
    static constexpr handler handler_for() {
        if constexpr (ends_in_tail_call<constructor>) {
            return follow_tail_calls;
        } else {
            return run_clause<constructor>;
        }
    }
    [[gnu::always_inline]] static expressed_value dispatch(const term& t, const assignment& g) {
        static constexpr auto handlers =
            handlers_for(static_cast<const typename term::constructors*>(nullptr));
        return handlers[t.form.index()](t, g);
    }

    template <class constructor>
    [[gnu::flatten]] static expressed_value run_clause(const term& t, const assignment& g) {
        now.at = t.where;
        return L::clauses::clause(known<constructor>(t.form), g);
    }

    [[gnu::flatten]] static expressed_value follow_tail_calls(const term& t, const assignment& g) {
        call next(t, g);
        pending_call depth;
        while (advance(next, depth)) {
            if (--now.fuel < 0) [[unlikely]]
                checkpoint(*next.t, next.g, true);
        }
        return dispatch(*next.t, next.g);
    }

    [[gnu::noinline, gnu::cold]] static void checkpoint(const term& t, const assignment& g,
                                                        bool is_tail) {
        now.at = t.where;
        now.running->checkpoint();
        if (now.watcher != nullptr) report_step(t, g, is_tail);
    }

    // For when the fuel has run out or the stack is low, and for every step that is observed.
    [[gnu::noinline, gnu::cold]] static expressed_value eval_with_care(const term& t,
                                                                       const assignment& g) {
        if (now.fuel < 0) checkpoint(t, g, false);
        expressed_value value = deeper([&] { return dispatch(t, g); });
        if (now.watcher != nullptr) report_value(value, g);
        return value;
    }
};

template <class L, template <class> class assignment>
[[gnu::always_inline]] inline typename L::expressed_value eval(const subterm<typename L::term>& t,
                                                               const assignment<L>& g) {
    return evaluator<L>::eval(*t, g);
}

}  // namespace calc::detail
