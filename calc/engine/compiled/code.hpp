// The compiled strategy, part 2: the instructions.
//
// A variable is a slot in the frame of its function, and no name is left at run time. The caller
// lays down the arguments, last first as they are evaluated, and then the closure:
//
//     ... | argument 2 | argument 1 | the closure | lets and temporaries ...
//              -2           -1            0           1, 2, ...
//
// So a function finds itself in slot 0, with no lookup. That is how the knot is tied. Its result
// replaces its last argument, just where a closure must be to take any arguments left over.
#pragma once

#include <vector>

#include "calc/base/memory/machine.hpp"
#include "calc/base/memory/memory.hpp"
#include "calc/engine/compiled/value.hpp"
#include "calc/language/term/fields.hpp"

namespace calc::detail::compiled {

// a, b and c are slots. k is a small constant, which is held in the instruction.
// clang-format off
enum class opcode : std::uint8_t {
    move,                     // a = b
    move_two,                 // a = b, and the slot after a = c
    constant,                 // a = k
    long_constant,            // a = constants[k]
    captured,                 // a = free variable k of the closure in slot 0
    unbox,                    // a = the contents of the letrec box b, which must not be empty
    unbound,                  // fail
    check_number, check_integer, check_box,  // fail unless b is one

    add, add_k, subtract, multiply, multiply_k, divide, div, mod,  // a = b op c, or a = b op k

    // Each goes to its target, which is `a` instructions ahead. A comparison of b with c or k and
    // its branch are one instruction.
    jump, if_true, if_false,
    if_equal, if_unequal, if_less, if_at_most, if_greater, if_at_least,
    if_equal_k, if_unequal_k, if_less_k, if_at_most_k, if_greater_k, if_at_least_k,

    pair, first, second,      // a = (b, c), a = fst b, a = snd b
    box, letrec_box,          // a = ref b, a = an empty box
    get, set,                 // a = !b, b := c
    cell,                     // a = b if it is a cell, or else a new cell that holds b
    read,                     // a = the contents of b if it is a cell, or else b
    closure,                  // a = a closure of function k
    patch,                    // free variable k of the closure a = b

    // Put the closure b in slot a, and call it with the n arguments under that. A call of n is
    // followed by calls of n - 1, ..., 1, so a function that takes fewer returns to the right one.
    call,
    call_known,                         // It needs no checks, and takes c of the arguments.
    tail_call, tail_call_known,         // These reuse the frame, which begins at slot c.
    call_captured, tail_call_captured,  // These take free variable b as the closure.
    loop,                               // A tail call to the function itself.
    return_,                            // slot a = b, and go back to the caller
    halt,

    // These are in no function. They pass a run to machine code, and take it back at a call.
    enter_machine_code, return_to_machine_code, enter,
};
// clang-format on

struct instruction {
    opcode op : 8;
    mutable bool hands_over : 1 = false;  // It is the first of a function that has machine code.
    int n : 23 = 0;
    int a = 0, b = 0, c = 0;              // k is in c.
    const instruction* target = nullptr;  // Of a jump or a known call, once the phrase is linked.
};

inline bool is_jump(const instruction& it) {
    return it.op >= opcode::jump && it.op <= opcode::if_at_least_k;
}
inline bool is_call(const instruction& it) {
    return it.op >= opcode::call && it.op <= opcode::loop;
}

// What is needed only when an instruction leaves its fast path.
struct site {
    span b_at{}, c_at{};  // The terms that its operands came from.
    name var{};
    int live = 0;  // The slots below this hold values.
};

// Where a new closure finds a free variable: in a slot of the function that makes it, or among
// that function's own free variables.
struct capture {
    name var;
    bool is_slot;
    int index;
    bool is_ref = false;  // It is known to be a box, which spares machine code the check.
};

// Directly nested lambdas are one function, which takes several arguments at once.
struct function {
    name self;
    span where;
    std::vector<const Lambda<full_term>*> lambdas;  // None for a phrase.
    std::vector<capture> captures;
    std::vector<instruction> code;
    std::vector<site> sites;  // One for each instruction.
    int slots = 1;

    // Indexed by how many arguments are held, so the first is the closure's own.
    std::vector<layout> layouts;

    mutable bool is_translated = false;  // To machine code.
    mutable int heat = 0;                // native/handover.cpp explains these two.
    mutable int debt = 0;

    int arity() const { return static_cast<int>(lambdas.size()); }
};

// All that has been compiled in a session.
struct library {
    std::vector<std::unique_ptr<function>> functions;
    std::vector<number> constants;
    int largest_frame = 0;
    memory_charge charge;
};

}  // namespace calc::detail::compiled
