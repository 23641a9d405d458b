#include "calc/views/call_names.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/engine/letrec/y_combinator.hpp"
#include "calc/engine/observer.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t call_width = 120;

std::string bracketed(term_ref t, syntax_kind syntax) {
    if (syntax == syntax_kind::flang) return brief_term(t, syntax, operand_width);
    return "(" + brief_term(t, syntax_kind::calc, operand_width - 2) + ")";
}

}  // namespace

std::string as_operand(object value, name var, syntax_kind syntax) {
    const description seen = value.describe();
    if (seen.kind == shape::closure)
        return var != name() ? shorten(var.text(), operand_width) : bracketed(seen.code, syntax);
    return syntax == syntax_kind::flang ? brief_value(value, syntax, operand_width)
                                        : brief_operand(value, syntax);
}

call_names::call_names(const full_term& whole, syntax_kind syntax) : syntax_(syntax) {
    learn(whole);
}

void call_names::learn(const full_term& t) {
    if (const auto* apply = t.as<Apply<full_term>>()) {
        if (const auto* callee = apply->t1->as<Variable>())
            callees_[{t.where.begin, t.where.end}] = callee->var;
    } else if (const auto* let = t.as<Let<full_term>>()) {
        for (const auto* lambda = let->t1->as<Lambda<full_term>>(); lambda != nullptr;
             lambda = lambda->body->as<Lambda<full_term>>())
            functions_[{lambda->body->where.begin, lambda->body->where.end}] = let->var_to_bind;
    }
    for_each_subterm(t, [&](const full_term& each) { learn(each); });
}

std::string call_names::of_compiled_call(name self, const std::vector<part>& arguments) const {
    const auto defined = functions_.find({now.at.begin, now.at.end});
    if (defined != functions_.end()) self = defined->second;
    std::string text = self != name()
                           ? function_title(self)
                           : "(lambda " + shorten(arguments.front().label, 20) + " -> …)";
    for (const part& each : arguments) {
        if (text.size() < 4 * call_width) text += " " + as_operand(each.target, {}, syntax_);
    }
    return shorten(text, call_width);
}

named_call call_names::began(term_ref t, const full_term& top, bool is_tail) {
    frame next{.is_tail = is_tail, .where = t.where};
    if (const auto* call = top.as<Apply<full_term>>()) {
        const span inner = call->t1->where;
        if (inner != t.where && inner.begin >= t.where.begin && inner.end <= t.where.end)
            next.function_where = inner;
        next.next = part_of_apply::argument;
        next.is_of_z = is_work_of_z(t.copy(3));
    } else if (const auto* apply = top.as<Applyalias<full_term>>()) {
        next.next = part_of_apply::function;
        next.is_applyalias = true;
        next.argument = shorten(apply->var.text(), operand_width);
    }

    named_call made;
    if (is_tail) {
        const frame replaced = std::move(frames_.back());
        frames_.pop_back();
        next.role = replaced.role;
        made = call_made_by(replaced);
        // In `f a b`, the function of the outer Apply is the call `f a`.
        if (next.role == part_of_apply::function && !replaced.is_tail && !made.text.empty())
            frames_.back().function = made.text;
    } else if (!frames_.empty()) {
        frame& outer = frames_.back();
        const bool is_function = t.where != span() && t.where == outer.function_where;
        next.role = is_function ? part_of_apply::function : outer.next;
        if (next.role == part_of_apply::function && !outer.is_of_z)
            outer.function = function_text(t, top, outer.where);
    }

    if (next.is_of_z) next.passed_on = std::exchange(made, {});
    const bool wants_more_arguments =
        next.role == part_of_apply::function && top.as<Lambda<full_term>>() != nullptr;
    frames_.push_back(std::move(next));
    return wants_more_arguments ? named_call() : made;
}

void call_names::ended(object result, name var) {
    const part_of_apply role = frames_.back().role;
    frames_.pop_back();
    if (role != part_of_apply::argument) return;
    frame& apply = frames_.back();
    apply.next = part_of_apply::function;
    if (!apply.is_of_z) apply.argument = as_operand(result, var, syntax_);
}

named_call call_names::call_made_by(const frame& apply) {
    if (apply.is_of_z) return apply.passed_on;
    if (apply.next == part_of_apply::none) return {};
    const std::string text = apply.function + " " + apply.argument;
    return {shorten(apply.is_applyalias ? "applyalias " + text : text, call_width), apply.where};
}

std::string call_names::function_text(term_ref t, const full_term& top, span apply) const {
    if (const auto* variable = top.as<Variable>()) return function_title(variable->var);
    if (const auto found = callees_.find({apply.begin, apply.end}); found != callees_.end())
        return function_title(found->second);
    return bracketed(t, syntax_);
}

}  // namespace calc::detail
