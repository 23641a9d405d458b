// The compiler's clauses for stage 7. Only a variable that is changed or aliased is put in a cell.
#include "calc/engine/compiled/compiler.hpp"

namespace calc::detail::compiled {

// Nested lambdas are one function as far as a parameter with a cell, which each call must make.
int compiler::arity_of(const term* t) const {
    int arity = 0;
    while (const auto* lambda = t->as<Lambda<term>>()) {
        ++arity;
        if (cells_.contains(lambda->arg_var)) break;
        t = &*lambda->body;
    }
    return arity;
}

void compiler::put_in_cell(variable& v) {
    v.is_boxed = v.may_change = true;
    out_.emit({.op = opcode::cell, .a = v.slot, .b = v.slot}, {.var = v.var});
}

// A function cannot know whether it will be called by `applyalias`.
void compiler::receive_cells() {
    for (const auto* lambda : out_.current().lambdas) {
        variable& v = *out_.find(lambda->arg_var);
        if (cells_.contains(v.var)) put_in_cell(v);
        v.is_boxed = v.may_change = true;
    }
}

void compiler::push_cell(const cell_name& var) {
    const site about{.b_at = var.where, .var = var};
    const variable* v = out_.find(var);
    if (v == nullptr) return result(out_.top(), {opcode::unbound}, about);
    const capture place = out_.locate(*v);
    result(out_.top(),
           place.is_slot ? instruction{.op = opcode::move, .b = place.index}
                         : instruction{.op = opcode::captured, .c = place.index},
           about);
}

void compiler::form(const Change<term>& t, destination to) {
    const int value = push(*t.t1);
    push_cell(t.var);
    out_.emit({.op = opcode::set, .b = value + 1, .c = value});
    out_.free_from(value);
    compile(*t.t2, to);
}

void compiler::form(const Applyalias<term>& t, destination to) {
    push_cell(t.var);
    const term* callee = &*t.t1;
    make_calls({&callee, 1}, to);
}

}  // namespace calc::detail::compiled
