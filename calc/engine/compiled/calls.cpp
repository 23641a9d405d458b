// The compiler's clause for Apply.
#include <range/v3/algorithm/any_of.hpp>

#include "calc/engine/compiled/compiler.hpp"

namespace calc::detail::compiled {

void compiler::push_all(std::span<const term* const> terms) {
    for (std::size_t index = 0; index < terms.size(); ++index) {
        const std::optional<int> one = slot_of(*terms[index]);
        const std::optional<int> two =
            one && index + 1 < terms.size() ? slot_of(*terms[index + 1]) : std::nullopt;
        if (one && two) {
            result(out_.top(), {.op = opcode::move_two, .b = *one, .c = *two});
            out_.take_slot();
            ++index;
        } else {
            push(*terms[index]);
        }
    }
}

// `f a b` evaluates b, a and f in that order, and then makes one call with both arguments.
void compiler::form(const Apply<term>& t, destination to) {
    std::vector<const term*> arguments;
    std::vector<const term*> callees;  // `f a`, and then `f`.
    for (const auto* each = &t; each != nullptr; each = each->t1->as<Apply<term>>()) {
        arguments.push_back(&*each->t2);
        callees.push_back(&*each->t1);
    }
    push_all(arguments);
    make_calls(callees, to);
}

// There is an argument on the stack for each callee.
void compiler::make_calls(std::span<const term* const> callees, destination to) {
    const int count = static_cast<int>(callees.size());
    const int first = out_.top() - count;
    const bool is_tail = to == destination::caller;
    instruction call = first_call(*callees.back(), count, is_tail);
    const variable* named = variable_in(*callees.back());
    for (int n = count; n > 0; --n) {
        call.n = n;
        call.a = first + n;
        if (is_tail) call.c = -out_.current().arity();
        const int at =
            out_.emit(call, {.b_at = callees[n - 1]->where,
                             .var = n == count && named != nullptr ? named->var : name()});
        if (call.op == opcode::call_known || call.op == opcode::tail_call_known ||
            call.op == opcode::loop)
            out_.aim(at, *named);
        if (call.op == opcode::tail_call_known || call.op == opcode::loop) return;
        call = {.op = is_tail ? opcode::tail_call : opcode::call, .b = first + n - 1};
        out_.free_from(first + n);
    }
    deliver(first, to);
}

// Finds the closure, takes a slot for it, and picks the quickest call that is safe.
instruction compiler::first_call(const term& callee, int count, bool is_tail) {
    using enum opcode;
    const int slot = out_.top();
    const variable* named = variable_in(callee);
    const int arity = named != nullptr ? named->arity : 0;
    instruction made{is_tail ? tail_call : call};
    if (is_tail && arity == count) made.op = out_.is_current(*named) ? loop : tail_call_known;
    if (!is_tail && arity > 0 && arity <= count) made = {.op = call_known, .c = arity};

    if ((made.op == call || made.op == tail_call) && named != nullptr && !named->is_boxed &&
        !slot_of(callee)) {
        made = {.op = is_tail ? tail_call_captured : call_captured, .b = out_.locate(*named).index};
    } else {
        made.b = operand(callee);
    }
    if (out_.top() == slot) out_.take_slot();
    return made;
}

// The function whose closure `t` must give, or null. It is known if `t` calls a known function that
// has no branch and ends by returning a new closure, as a maker of counters does.
const function* compiler::function_returned_by(const term& t) {
    const term* callee = &t;
    int count = 0;
    for (; callee->as<Apply<term>>() != nullptr; ++count) callee = &*callee->as<Apply<term>>()->t1;
    const variable* named = variable_in(*callee);
    if (named == nullptr || named->compiled == nullptr || named->arity != count) return nullptr;
    const std::vector<instruction>& code = named->compiled->code;
    // A long function is not searched, since it would be searched again for each call.
    if (code.size() < 2 || code.size() > 100 || ranges::any_of(code, is_jump)) return nullptr;
    const instruction& making = code[code.size() - 2];
    const bool returns_closure = making.op == opcode::closure &&
                                 code.back().op == opcode::return_ && code.back().b == making.a;
    return returns_closure ? library_.functions[making.c].get() : nullptr;
}

}  // namespace calc::detail::compiled
