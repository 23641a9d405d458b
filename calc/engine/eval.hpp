// The one loop that calls the clauses. Tail calls, limits, stack growth and the observer are all
// dealt with here, so that a clause says only what its term means.
#pragma once

#include <array>

#include "calc/engine/kind.hpp"
#include "calc/engine/language.hpp"

namespace calc::detail {

// A few terms are most of all steps. Their clauses are run in place, in the functions marked
// `flatten`, and `dispatch` and `advance` reach the rest. Clang flattens only one call deep, so
// `always_inline` keeps its frames few.
//
// The depth limit counts the Apply steps that are waiting for a value.
template <class L>
class evaluator {
    using term = typename L::term;
    using assignment = typename L::assignment;
    using expressed_value = typename L::expressed_value;
    using call = tail_call<term, assignment>;

public:
    // `wanted` is expressed_value, or the one kind of value that will do.
    template <class wanted = expressed_value>
    static wanted eval(const term& t, const assignment& g) {
        if (--now.fuel < 0) [[unlikely]]
            return eval_with_care<wanted>(t, g);
        if (is<Variable>(t)) return variable<wanted>(t, g);
        if constexpr (std::is_convertible_v<number, wanted>) {
            if (is<Constant>(t)) return clause<wanted, Constant>(t, g);
        }
        if (stack_is_low()) [[unlikely]]
            return eval_with_care<wanted>(t, g);

        // Going straight to a clause of the wanted kind saves making a sum only to take it apart.
        if constexpr (std::is_convertible_v<number, wanted>) {
            if (is<Addition<term>>(t)) return quick_clause<Addition<term>>(t, g);
            if (is<Multiplication<term>>(t)) return quick_clause<Multiplication<term>>(t, g);
        } else if constexpr (std::is_same_v<Bool, wanted>) {
            if (is<Iszero<term>>(t)) return clause<Bool, Iszero<term>>(t, g);
            if (is<Comparison<term>>(t)) return clause<Bool, Comparison<term>>(t, g);
        }
        return as_kind<wanted>(
            [&] { return is<Apply<term>>(t) ? follow_tail_calls(t, g) : dispatch(t, g); }, t);
    }

    static expressed_value eval_phrase(const term& t, const assignment& g) {
        expressed_value value = eval(t, g);
        now.running->throw_any_failure();
        return value;
    }

    // Makes the bindings of a definition, whose body is a constant, and stops at that body.
    static void advance_to_body(call& next) {
        pending_call depth;
        while (advance(next, depth) && !held_failure::exists()) --now.fuel;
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

    // The same, by a constructor's index.
    static constexpr auto ends_in_tail_call_at = []<class... each>(variant<each...>* /*sum*/) {
        return std::array{ends_in_tail_call<each>...};
    }(static_cast<typename term::constructors*>(nullptr));

    template <class constructor>
    static bool is(const term& t) {
        return holds_alternative<constructor>(t.form);
    }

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

    // A short cut through the clause for Variable: the wanted kind is taken straight from the
    // binding, without a copy of the whole sum.
    template <class wanted>
    [[gnu::always_inline]] static wanted variable(const term& t, const assignment& g) {
        if constexpr (requires { g.find(name()); }) {
            now.at = t.where;
            const auto& bound = lookup(known<Variable>(t.form).var, g);
            if (const auto* plain = get_if<Nonrecursive<L>>(&bound)) [[likely]] {
                if (const auto* value = kind_in<wanted>(plain->value)) [[likely]]
                    return *value;
            } else if constexpr (std::is_same_v<wanted, Closure<L>>) {
                if (const auto* callee = get_if<typename L::usual_callee>(&bound))
                    return as_kind<wanted>([&] { return L::clauses::value_of(*callee); }, t);
            }
        }
        return called_clause<wanted, Variable>(t, g);
    }

    template <class wanted, class constructor>
    [[gnu::always_inline]] static wanted clause(const term& t, const assignment& g) {
        now.at = t.where;
        const auto run = [&] { return L::clauses::clause(known<constructor>(t.form), g); };
        if constexpr (std::is_convertible_v<result_of<constructor>, wanted>) {
            return run();
        } else {
            return as_kind<wanted>(run, t);
        }
    }

    // Other clauses have functions of their own, so that deep recursion pays only for what it uses.
    template <class wanted, class constructor>
    [[gnu::noinline]] static wanted called_clause(const term& t, const assignment& g) {
        return clause<wanted, constructor>(t, g);
    }

    // The same for a common clause, with its operands evaluated in place.
    template <class constructor>
    [[gnu::noinline, gnu::flatten]] static result_of<constructor> quick_clause(
        const term& t, const assignment& g) {
        return clause<result_of<constructor>, constructor>(t, g);
    }

    // The clause for `t` ends in a tail call. An Apply makes its own assignment, so it is run
    // without a copy of `g`.
    [[gnu::noinline, gnu::flatten]] static expressed_value follow_tail_calls(const term& t,
                                                                             const assignment& g) {
        const bool is_call = is<Apply<term>>(t);
        call next = is_call ? clause<call, Apply<term>>(t, g) : call(t, g);
        pending_call depth;
        try {
            if (is_call) {
                depth.begin();
            } else {
                advance(next, depth);
            }
            do {
                if (--now.fuel < 0) [[unlikely]] {
                    if (held_failure::exists()) return Unit();
                    checkpoint(*next.t, next.g, true);
                }
            } while (advance_in_place(next, depth));
            return last_clause(*next.t, next.g);
        } catch (...) {
            if (depth.has_begun()) report_waiting_call(next.t->where, next.g);
            throw;
        }
    }

    // The clause that ends a run of tail calls. Arithmetic is run in place, so that recursion like
    // `n + f (n - 1)` takes one frame for each call.
    [[gnu::always_inline]] static expressed_value last_clause(const term& t, const assignment& g) {
        if (is<Addition<term>>(t)) return clause<expressed_value, Addition<term>>(t, g);
        if (is<Lambda<term>>(t)) return clause<expressed_value, Lambda<term>>(t, g);
        if (is<Variable>(t)) return variable<expressed_value>(t, g);
        if (is<Constant>(t)) return clause<expressed_value, Constant>(t, g);
        if (is<Multiplication<term>>(t)) return clause<expressed_value, Multiplication<term>>(t, g);
        return dispatch(t, g);
    }

    // Like `advance`, with the commonest terms first.
    [[gnu::always_inline]] static bool advance_in_place(call& next, pending_call& depth) {
        if (is<If<term>>(*next.t)) {
            next = clause<call, If<term>>(*next.t, next.g);
        } else if (is<Apply<term>>(*next.t)) {
            next = clause<call, Apply<term>>(*next.t, next.g);
            depth.begin();
        } else if (is<Let<term>>(*next.t)) {
            next = quick_clause<Let<term>>(*next.t, next.g);
        } else {
            return ends_in_tail_call_at[next.t->form.index()] && advance(next, depth);
        }
        return true;
    }

    // If the clause for `next` ends in a tail call, runs it and makes that the next.
    [[gnu::noinline]] static bool advance(call& next, pending_call& depth) {
        return match(next.t->form, [&]<class constructor>(const constructor& c) {
            if constexpr (ends_in_tail_call<constructor>) {
                next = clause<call, constructor>(*next.t, next.g);
                if constexpr (has_alternative<variant<Apply<term>, Applyalias<term>>, constructor>)
                    depth.begin();
                if constexpr (requires { report_clause_done(c, next.g); }) {
                    if (now.watcher != nullptr) report_clause_done(c, next.g);
                }
            }
            return ends_in_tail_call<constructor>;
        });
    }

    [[gnu::noinline]] static void checkpoint(const term& t, const assignment& g, bool is_tail) {
        now.at = t.where;
        now.running->checkpoint();
        if (now.watcher != nullptr) report_step(t, g, is_tail);
    }

    // For when the fuel has run out or the stack is low, and for every step that is observed.
    template <class wanted>
    [[gnu::noinline]] static wanted eval_with_care(const term& t, const assignment& g) {
        return as_kind<wanted>([&] { return careful_step(t, g); }, t);
    }

    static expressed_value careful_step(const term& t, const assignment& g) {
        if (held_failure::exists()) return Unit();
        if (now.fuel < 0) checkpoint(t, g, false);
        expressed_value value = on_enough_stack([&] { return dispatch(t, g); });
        if (now.watcher != nullptr) report_value(value, g);
        return value;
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
