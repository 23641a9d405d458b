// From the bytecode of one function to machine code, in one pass. x86_translator.cpp has the jumps,
// x86_operations.cpp the instructions that compute, and x86_calls.cpp the calls.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <unordered_map>

#include "calc/engine/compiled/native/x86_slots.hpp"

namespace calc::detail::compiled::x86 {

// A function is translated again for a caller that knows some arguments to be small integers, so
// that a loop does not check them at each turn. Bit p stands for place p.
struct version {
    const function* of;
    unsigned small_places;
    // One for a partial application begins by adding the arguments that it holds.
    int held = 0;
    const version* whole = nullptr;
    Label entry{};  // Counts the call,
    Label body{};   // and goes on here.
};

struct surroundings {
    assembler& out;
    const library& compiled;
    // The version that a known call goes to, or null if it must find the code through the closure.
    std::function<version*(const instruction& call, unsigned small_places)> callee_of;
    std::unordered_map<const void*, call_site>& sites;
};

class translator {
public:
    translator(const surroundings& around, version& wanted);
    void translate();

private:
    static constexpr int longest_list = 100;  // Of arguments, or of free variables.

    // A place in the code that jumps go to.
    struct landing {
        Label label;
        int ways_in = 0;
        std::optional<slots> on_arrival;
    };

    // Takes up an instruction. Its operands are then the places a, b and c.
    void begin(const instruction& next);
    // Gives the instruction that comes after, or null if none does.
    const instruction* translate(const instruction& next);
    const instruction* translate_other();

    const Label& arrive_at(const instruction& target);
    const instruction* branch(relation op);
    const instruction* branch_on_boolean();
    bool is_base_case(const instruction* first, const instruction* last) const;

    // A label that stops the machine code, and has the bytecode run the instruction in hand.
    const Label& stop();
    const instruction* always_stop();
    Reg64 checked(int place, kind wanted);
    void jump_unless_tag(const Reg64& value, tag wanted, const Label& otherwise);
    void jump_unless_a(const layout& shape, const Reg64& value, const Label& otherwise);

    void arithmetic();
    void division();
    void divide_by_constant(const Reg64& dividend, int divisor);
    void make_sure_of_room(int size);
    void make(const layout& shape, const Reg64& into, tag as, const std::function<void()>& fill);
    static Address new_field(int index) { return qword[free_pointer + word_bytes * index]; }
    void fill_closure(const function& made);
    void make_cell();
    void read_through_cell();

    const instruction* known_call();
    const instruction* inline_call(const function& callee);
    const instruction* unknown_call();
    void check_arity(const Label& other_arity);
    void call(int count, const version* known);
    void tail_call(const version* known);
    void call_other_arity(std::span<Label> after);
    void apply_partly();
    void spread_held_arguments();
    unsigned small_places(int count) const;

    const surroundings& around_;
    assembler& out_;
    version& version_;
    const function& f_;
    const function* running_ = &f_;  // Or the callee, while a call is being inlined.
    int self_ = f_.arity();          // The place of the running function's slot 0.
    std::optional<call_site> inlined_;
    slots slots_;
    std::map<const instruction*, landing> landings_;
    bool has_loop_ = false;
    const instruction* pc_ = nullptr;
    int a = 0, b = 0, c = 0;
    Label last_stop_;
};

}  // namespace calc::detail::compiled::x86
