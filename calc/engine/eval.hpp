// The one loop that calls the clauses. Tail calls, limits, stack growth and the observer are all
// dealt with here, so that a clause says only what its term means.
#pragma once

#include "calc/engine/kind.hpp"
#include "calc/engine/language.hpp"

namespace calc::detail {

// The loop runs Constant, Variable, If and Apply in place, since they are most of all steps. The
// depth limit counts the Apply steps that are waiting for a value.
template <class L>
class evaluator {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using call = tail_call<term, assignment>;

public:
    // `wanted` is expressed_value, or the one kind of value that will do.
    template <class wanted = expressed_value>
    [[gnu::always_inline]] static wanted eval(const term& t, const assignment& g) {
        if (--now.fuel >= 0) [[likely]] {
            if (t.template as<Variable>() != nullptr) return clause<wanted, Variable>(t, g);
            if constexpr (std::is_convertible_v<number, wanted>) {
                if (t.template as<Constant>() != nullptr) return clause<wanted, Constant>(t, g);
            }
            if (!stack_is_low()) [[likely]]
                return dispatch_for<wanted>(t, g);
        }
        return eval_with_care<wanted>(t, g);
    }

    static expressed_value eval_phrase(const term& t, const assignment& g) {
        expressed_value value = eval(t, g);
        now.running->throw_any_failure();
        return value;
    }

    // Makes the bindings of a definition, whose body is a constant, and stops at that body.
    static void advance_to_body(call& next) {
        pending_call depth;
        while (advance(next, depth) && !now.has_failed) --now.fuel;
        now.running->throw_any_failure();
    }

    // Like `deeper`. An error is thrown no further than the segment of stack that it came in.
    static expressed_value on_enough_stack(auto task) {
        if (!stack_is_low() || now.watcher != nullptr) return deeper(task);
        try {
            return on_new_stack(task);
        } catch (...) {
            now.running->hold_failure();
            return Unit();
        }
    }

private:
    template <class constructor>
    using result_of = decltype(L::clauses::clause(std::declval<const constructor&>(),
                                                  std::declval<const assignment&>()));
    template <class constructor>
    static constexpr bool ends_in_tail_call = std::is_same_v<call, result_of<constructor>>;

    // OCaml's `match t with`.
    [[gnu::noinline]] static expressed_value dispatch(const term& t, const assignment& g) {
        return match(t.form, [&]<class constructor>(const constructor& /*c*/) {
            if constexpr (ends_in_tail_call<constructor>) {
                return follow_tail_calls(t, g);
            } else {
                return called_clause<expressed_value, constructor>(t, g);
            }
        });
    }

    // Goes straight to a clause that gives the wanted kind, which saves making a sum only to take
    // it apart again.
    template <class wanted, std::size_t index = 0>
    [[gnu::always_inline]] static wanted dispatch_for(const term& t, const assignment& g) {
        using constructors = typename term::constructors;
        if constexpr (std::is_same_v<wanted, expressed_value> ||
                      index == boost::mp11::mp_size<constructors>()) {
            if (t.template as<Apply<term>>() != nullptr)
                return as_kind<wanted, expressed_value>(follow_tail_calls(t, g), t.where);
            return as_kind<wanted, expressed_value>(dispatch(t, g), t.where);
        } else {
            using constructor = boost::mp11::mp_at_c<constructors, index>;
            if constexpr (std::is_same_v<wanted, result_of<constructor>> &&
                          !std::is_same_v<constructor, Constant>) {
                if (t.form.index() == index) return called_clause<wanted, constructor>(t, g);
            }
            return dispatch_for<wanted, index + 1>(t, g);
        }
    }

    template <class wanted, class constructor>
    [[gnu::always_inline]] static wanted clause(const term& t, const assignment& g) {
        now.at = t.where;
        if constexpr (std::is_convertible_v<result_of<constructor>, wanted>) {
            return L::clauses::clause(known<constructor>(t.form), g);
        } else {
            return as_kind<wanted, expressed_value>(
                L::clauses::clause(known<constructor>(t.form), g), t.where);
        }
    }

    // Other clauses have functions of their own, so that deep recursion pays only for what it uses.
    template <class wanted, class constructor>
    [[gnu::noinline, gnu::flatten]] static wanted called_clause(const term& t,
                                                                const assignment& g) {
        return clause<wanted, constructor>(t, g);
    }

    [[gnu::noinline, gnu::flatten]] static void called_tail_clause(const auto& c, call& next) {
        next = L::clauses::clause(c, next.g);
    }

    [[gnu::noinline, gnu::flatten]] static expressed_value follow_tail_calls(const term& t,
                                                                             const assignment& g) {
        call next(t, g);
        pending_call depth;
        try {
            while (advance(next, depth)) {
                if (--now.fuel < 0) [[unlikely]] {
                    if (now.has_failed) return Unit();
                    checkpoint(*next.t, next.g, true);
                }
            }
            return last_clause(*next.t, next.g);
        } catch (...) {
            if (depth.has_begun()) report_waiting_call(next.t->where, next.g);
            throw;
        }
    }

    // The clause that ends a run of tail calls. Arithmetic is run in place, so that recursion like
    // `n + f (n - 1)` takes one frame for each call.
    [[gnu::always_inline]] static expressed_value last_clause(const term& t, const assignment& g) {
        return match(t.form, [&]<class constructor>(const constructor& /*c*/) -> expressed_value {
            if constexpr (ends_in_tail_call<constructor>) {
                __builtin_unreachable();
            } else if constexpr (std::is_same_v<number, result_of<constructor>> &&
                                 !has_alternative<variant<Div<term>, Mod<term>>, constructor>) {
                return clause<expressed_value, constructor>(t, g);
            } else {
                return called_clause<expressed_value, constructor>(t, g);
            }
        });
    }

    // If the clause for `next` ends in a tail call, runs it and makes that the next.
    [[gnu::always_inline]] static bool advance(call& next, pending_call& depth) {
        return match(next.t->form, [&]<class constructor>(const constructor& c) {
            if constexpr (ends_in_tail_call<constructor>) {
                now.at = next.t->where;
                if constexpr (has_alternative<variant<If<term>, Apply<term>>, constructor>) {
                    next = L::clauses::clause(c, next.g);
                } else {
                    called_tail_clause(c, next);
                }
                if constexpr (has_alternative<variant<Apply<term>, Applyalias<term>>, constructor>)
                    depth.begin();
                if constexpr (requires { report_clause_done(c, next.g); }) {
                    if (now.watcher != nullptr) report_clause_done(c, next.g);
                }
            }
            return ends_in_tail_call<constructor>;
        });
    }

    [[gnu::noinline, gnu::cold]] static void checkpoint(const term& t, const assignment& g,
                                                        bool is_tail) {
        now.at = t.where;
        now.running->checkpoint();
        if (now.watcher != nullptr) report_step(t, g, is_tail);
    }

    // For when the fuel has run out or the stack is low, and for every step that is observed.
    template <class wanted>
    [[gnu::noinline, gnu::cold]] static wanted eval_with_care(const term& t, const assignment& g) {
        if (now.has_failed)
            return as_kind<wanted, expressed_value>(expressed_value(Unit()), t.where);
        if (now.fuel < 0) checkpoint(t, g, false);
        expressed_value value = on_enough_stack([&] { return dispatch(t, g); });
        if (now.watcher != nullptr) report_value(value, g);
        return as_kind<wanted, expressed_value>(std::move(value), t.where);
    }
};

template <class L, template <class> class assignment>
[[gnu::always_inline]] inline typename L::expressed_value eval(const subterm<typename L::term>& t,
                                                               const assignment<L>& g) {
    return evaluator<L>::eval(*t, g);
}

// For evaluation that a strategy begins by itself. Like a call, it adds to the depth.
template <class L, template <class> class assignment>
[[gnu::noinline]] typename L::expressed_value eval_as_call(const subterm<typename L::term>& t,
                                                           const assignment<L>& g) {
    pending_call depth;
    depth.begin();
    return evaluator<L>::on_enough_stack([&] { return eval(t, g); });
}

// OCaml's `let Int value1 = eval t1 g`, with an error for the cases that the notes leave out.
template <class wanted, class L, template <class> class assignment>
[[gnu::always_inline]] inline wanted expect(const subterm<typename L::term>& t,
                                            const assignment<L>& g) {
    auto value = evaluator<L>::template eval<wanted>(*t, g);
    now.at = t->where;  // A division by zero is blamed on the operand that came last.
    return value;
}

}  // namespace calc::detail
