#include "calc/engine/compiled/inspect.hpp"

#include <fmt/format.h>

#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/engine/observer.hpp"
#include "calc/engine/witness.hpp"

namespace calc::detail::compiled {
namespace {

std::string_view word_text(word constant) {
    return constant == true_word    ? "true"
           : constant == false_word ? "false"
           : constant == unit_word  ? "()"
                                    : "<empty>";
}

description describe_closure(const word* closure) {
    const layout& form = layout_of(closure);
    const function& code = *form.owner;
    const int held = form.held;
    description it{shape::closure,
                   held > 0 ? "partial application" : "flat closure",
                   {closure, nullptr},
                   {},
                   refer_to(*code.lambdas[held])};
    for (int index = 1; index < form.size; ++index) {
        const std::string_view label = held == 0 ? code.captures[index - 1].var.text()
                                       : index == 1
                                           ? "function"
                                           : code.lambdas[held + index - form.size]->arg_var.text();
        it.parts.push_back({label, inspect(closure[index])});
    }
    return it;
}

description describe_word(const void* address) {
    const word value = *static_cast<const word*>(address);
    if (is_number(value)) return {.kind = shape::number, .amount = number_in(value)};
    if (!is_object(value)) return {shape::word, word_text(value)};
    const word* parts = fields(value);
    if (tag_of(value) == closure_tag) return describe_closure(parts);
    const object first = inspect(parts[1]);
    if (tag_of(value) == pair_tag) return describe_pair(parts, first, inspect(parts[2]));
    if (is_a(cell_layout, value)) return describe_box(shape::cell, "cell", parts, first);
    return describe_box(shape::box, is_a(box_layout, value) ? "ref" : "box", parts, first);
}

// {0}, {1} and {2} are slots a, b and c. {3} is c as a constant, {4} is c itself, {5} is where a
// jump lands, {6} is n arguments, and {7} is b itself.
std::string_view pattern(opcode op) {
    switch (op) {
        using enum opcode;
        case move: return "{0} = {1}";
        case move_two: return "{0} = {1}, and the next = {2}";
        case constant: return "{0} = {3}";
        case long_constant: return "{0} = long constant {4}";
        case captured: return "{0} = free variable {4}";
        case unbox: return "{0} = unbox {1}";
        case unbound: return "fail: unbound";
        case check_number: return "check that {1} is a number";
        case check_integer: return "check that {1} is an integer";
        case check_box: return "check that {1} is a box";
        case add: return "{0} = {1} + {2}";
        case add_k: return "{0} = {1} + {3}";
        case subtract: return "{0} = {1} - {2}";
        case multiply: return "{0} = {1} * {2}";
        case multiply_k: return "{0} = {1} * {3}";
        case divide: return "{0} = {1} / {2}";
        case div: return "{0} = {1} div {2}";
        case mod: return "{0} = {1} mod {2}";
        case jump: return "go to {5}";
        case if_true: return "if {1} go to {5}";
        case if_false: return "if not {1} go to {5}";
        case if_equal: return "if {1} = {2} go to {5}";
        case if_unequal: return "if {1} <> {2} go to {5}";
        case if_less: return "if {1} < {2} go to {5}";
        case if_at_most: return "if {1} <= {2} go to {5}";
        case if_greater: return "if {1} > {2} go to {5}";
        case if_at_least: return "if {1} >= {2} go to {5}";
        case if_equal_k: return "if {1} = {3} go to {5}";
        case if_unequal_k: return "if {1} <> {3} go to {5}";
        case if_less_k: return "if {1} < {3} go to {5}";
        case if_at_most_k: return "if {1} <= {3} go to {5}";
        case if_greater_k: return "if {1} > {3} go to {5}";
        case if_at_least_k: return "if {1} >= {3} go to {5}";
        case pair: return "{0} = ({1}, {2})";
        case first: return "{0} = fst {1}";
        case second: return "{0} = snd {1}";
        case box: return "{0} = ref {1}";
        case letrec_box: return "{0} = empty box";
        case get: return "{0} = !{1}";
        case set: return "{1} := {2}";
        case cell: return "{0} = a cell for {1}";
        case read: return "{0} = read {1}";
        case closure: return "{0} = closure of function {4}";
        case patch: return "free variable {4} of {0} = {1}";
        case call: return "call {1} with {6} below {0}";
        case call_known: return "call {1} directly with {6} below {0}";
        case tail_call: return "tail call {1} with {6} below {0}";
        case tail_call_known: return "tail call {1} directly with {6} below {0}";
        case call_captured: return "call free variable {7} with {6} below {0}";
        case tail_call_captured: return "tail call free variable {7} with {6} below {0}";
        case loop: return "loop with {6} below {0}";
        case return_: return "return {1}";
        case halt:
        case enter_machine_code:
        case return_to_machine_code:
        case enter: break;
    }
    return {};
}

std::string listed(const function& owner, int index) {
    const auto slot = [&](int at) {
        if (at < 0 && -at <= owner.arity())
            return shorten(owner.lambdas[-at - 1]->arg_var.text(), 20);
        return at == 0 ? "self" : fmt::format("[{}]", at);
    };
    const instruction& it = owner.code[index];
    const std::string constant =
        is_small(it.c) ? std::to_string(it.c / 2) : std::string(word_text(it.c));
    const std::string arguments = fmt::format("{} argument{}", int{it.n}, it.n == 1 ? "" : "s");
    const std::string text = fmt::format(fmt::runtime(pattern(it.op)), slot(it.a), slot(it.b),
                                         slot(it.c), constant, it.c, index + it.a, arguments, it.b);
    const std::string_view var = owner.sites[index].var.text();
    return fmt::format("{:>4}  {}", index,
                       var.empty() ? text : pad(text, 44) + " ; " + shorten(var, 20));
}

}  // namespace

object inspect(const word& value) { return {&value, describe_word}; }

void report_code(const library& compiled, std::size_t first) {
    for (std::size_t index = first; index < compiled.functions.size(); ++index) {
        const function& each = *compiled.functions[index];
        std::string heading =
            fmt::format("function {}: {}", index,
                        each.arity() == 0 ? "the program" : function_title(each.self));
        for (const auto* lambda : each.lambdas) heading.append(" ").append(lambda->arg_var.text());
        if (each.arity() > 0)
            heading += each.captures.empty() ? ", with no free variables" : ", with free variables";
        for (const capture& free : each.captures) heading.append(" ").append(free.var.text());
        now.watcher->code(heading);
        for (int at = 0; at < std::ssize(each.code); ++at) now.watcher->code(listed(each, at));
    }
}

void report_call(const word* frame, std::int64_t depth) {
    const function& entered = *layout_of(fields(frame[0])).owner;
    std::vector<part> arguments;
    arguments.reserve(entered.lambdas.size());
    for (const auto* lambda : entered.lambdas)
        arguments.push_back({lambda->arg_var.text(), inspect(*--frame)});
    now.watcher->call(entered.self, arguments, static_cast<std::size_t>(depth));
}

void report_waiting_call(const word* frame, std::int64_t depth) {
    const word* closure = fields(frame[0]);
    const function& entered = *layout_of(closure).owner;
    const auto find = [&](name parameter, std::size_t hidden_by) -> object {
        for (int index = entered.arity(); index > 0; --index) {
            if (entered.lambdas[index - 1]->arg_var == parameter && hidden_by-- == 0)
                return inspect(frame[-index]);
        }
        const auto free = ranges::find(entered.captures, parameter, &capture::var);
        if (free == entered.captures.end() || hidden_by > 0) return {};
        return inspect(closure[1 + (free - entered.captures.begin())]);
    };
    current_witness()->waiting_call(entered.lambdas.back()->body->where, depth, std::cref(find));
}

}  // namespace calc::detail::compiled
