// What a view is told while a program runs. The loop in engine/eval.hpp calls the reports below.
#pragma once

#include <string>

#include "calc/base/memory/machine.hpp"
#include "calc/engine/describe.hpp"

namespace calc::detail {

class observer {
public:
    virtual ~observer() = default;

    // `t` is about to be evaluated. A tail step takes the place of the step in hand; any other
    // goes inside it. Both `t` and `g` live until the step is replaced or has its value.
    virtual void step(term_ref t, object g, bool is_tail) = 0;
    // The step in hand has its value.
    virtual void value(object result) = 0;
    // The letrec strategy has acted. `g` is the assignment that it worked on, if there is one.
    virtual void remark(std::string words, object g) = 0;
    // Something worth saying that is not about letrec.
    virtual void note(std::string words) = 0;

    // Compiled code has no terms to step through. It reports these instead. A function knows its
    // own name, `self`, only if it is recursive.
    virtual void code(const std::string& /*line*/) {}
    virtual void call(name /*self*/, const std::vector<part>& /*arguments*/,
                      std::size_t /*depth*/) {}
    virtual void returned(object /*result*/, std::size_t /*depth*/) {}
};

// A function's name, as traces, backtraces and compiled code all show it. With none, it is
// `lambda`.
std::string function_title(name self);

// Tells the observer, if there is one. {0} in the words stands for the variable.
void remark(std::string_view words, name var, object g = {});
void note(std::string_view words, name var);

template <class term, class assignment>
void report_step(const term& t, const assignment& g, bool is_tail) {
    now.watcher->step(refer_to(t), object_of(g), is_tail);
    if (const auto* variable = t.template as<Variable>()) {
        if (const auto* bound = g.find(variable->var))
            remark(describe(*bound).on_lookup, variable->var);
    }
}

template <class expressed_value, class assignment>
void report_value(const expressed_value& result, const assignment& /*g*/) {
    now.watcher->value(object_of(result));
}

template <class L, template <class> class assignment>
void report_clause_done(const Letrec<typename L::term>& t, const assignment<L>& g) {
    remark(L::after_letrec, t.var_to_bind, object_of(g));
}

template <class L, template <class> class assignment>
void report_clause_done(const Letrec_And<typename L::term>& t, const assignment<L>& g) {
    for (const auto& each : t.bindings) {
        remark(L::after_letrec, each.var_to_bind, object_of(g));
    }
}

}  // namespace calc::detail
