// The compiled strategy, part 4: from terms to instructions, in one pass.
// compiler.cpp has the forms that bind, calls.cpp has Apply, operators.cpp those that compute, and
// cells.cpp those of stage 7.
#pragma once

#include <optional>
#include <span>
#include <unordered_set>

#include "calc/engine/compiled/builder.hpp"

namespace calc::detail::compiled {

class compiler {
public:
    explicit compiler(library& compiled) : library_(compiled), out_(compiled) {}

    // From now on, any parameter may be given a cell, and any later phrase may change a definition.
    void allow_cells() { allows_cells_ = true; }

    // Each gives a function of no arguments, to be run with its slot 0 at `base`.
    const function& expression(const full_term& t, int base);
    // This one leaves the values that it binds in slots 1, 2 and so on.
    const function& definition(const full_term& t, int base);
    // Once a definition has run, puts its names in scope. Gives how many there are.
    int keep_definition();
    void withdraw(name var) { out_.withdraw(var); }

private:
    using term = full_term;
    using jumps = std::vector<int>;

    // Where a term's value goes: into the next free slot, or back to the caller.
    enum class destination { slot, caller };

    void compile(const term& t, destination to);
    int push(const term& t);
    int operand(const term& t);  // A variable is used where it is, and anything else is pushed.
    std::optional<int> slot_of(const term& t);  // If it is a variable that is ready in a slot.
    void push_all(std::span<const term* const> terms);
    void result(int slot, instruction last, site about = {});
    void deliver(int slot, destination to);

    // These pass their destination on.
    void form(const If<term>& t, destination to);
    void form(const Sequence<term>& t, destination to);
    void form(const Apply<term>& t, destination to);
    void form(const Change<term>& t, destination to);
    void form(const Applyalias<term>& t, destination to);
    void make_calls(std::span<const term* const> callees, destination to);
    instruction first_call(const term& callee, int count, bool is_tail);
    const function* function_returned_by(const term& t);
    void with_bindings(const term& t, destination to);

    std::vector<variable*> bind(const term& t, bool is_definition);
    variable& bind_let(const Let<term>& t, bool is_definition);
    void bind_functions(const std::vector<variable*>& group,
                        const std::vector<const term*>& lambdas);
    const function& push_closure(const term& lambda, const variable* self);

    int arity_of(const term* t) const;
    void push_cell(const cell_name& var);
    void put_in_cell(variable& v);
    void receive_cells();

    // These push their value.
    void form(const Variable& t, span where);
    void form(const Constant& t, span where);
    void form(const Boolean& t, span where);
    void form(const Skip& t, span where);
    void form(const Addition<term>& t, span where);
    void form(const Multiplication<term>& t, span where);
    void form(const Division<term>& t, span where);
    void form(const Div<term>& t, span where);
    void form(const Mod<term>& t, span where);
    void form(const Tuple<term>& t, span where);
    void form(const Fst<term>& t, span where);
    void form(const Snd<term>& t, span where);
    void form(const Ref<term>& t, span where);
    void form(const Deref<term>& t, span where);
    void form(const Assign<term>& t, span where);

    void push_constant(word value);
    void unary(opcode op, const term& t1);
    void push_test(const term& t);
    // Adds to `taken` the jumps that are made if the test comes out as `outcome`.
    void branch(const term& test, bool outcome, span blame, jumps& taken);
    void branch_on_if(const If<term>& t, bool outcome, span blame, jumps& taken);
    void land(const jumps& all);

    struct operation {
        instruction code;
        site about;
    };
    operation on_numbers(opcode op, std::optional<opcode> op_k, const term& t1, const term& t2);
    void arithmetic(opcode op, std::optional<opcode> op_k, const term& t1, const term& t2);
    variable* variable_in(const term& t);
    bool is_surely_number(const term& t);
    bool cannot_fail(const term& t);

    library& library_;
    builder out_;
    std::vector<variable*> just_defined_;
    bool allows_cells_ = false;
    std::unordered_set<name> cells_;  // The names that this phrase changes or aliases.
};

}  // namespace calc::detail::compiled
