// The compiled strategy, part 7: machine code for the functions that are called often.
//
// Machine code does only the usual case of each instruction, and calls no C++. For anything else
// (a long number, an error, a full heap, a limit) it puts its registers back in their slots and
// stops, and the bytecode goes on from that very instruction. So the two cannot differ on those.
//
// handover.cpp passes a run from one to the other. The x86_ files make the code.
#pragma once

#include <memory>

#include "calc/engine/compiled/code.hpp"

namespace calc::detail::compiled {

// What machine code starts with, and stops with.
struct handover {
    word* base;          // The frame's lowest slot, which holds the last argument or the result.
    const void* target;  // Where to start.
    word callee = 0;     // The closure that is being called.
    const void** returns = nullptr;  // The top of its own stack, which holds only return addresses.
    word* free = nullptr;
    const word* heap_end = nullptr;
    std::int64_t allowance = 0;       // How many calls it may make.
    std::uint64_t closures = 0;       // How many it has made.
    bool has_written = false;         // To a box or a variable.
    const instruction* pc = nullptr;  // Where it stopped,
    std::int64_t arity = 0;           // in a function of so many arguments.
    void* cpp_stack = nullptr;
};

enum class stopped { at_instruction, at_call, on_return };

// From a return address to the frame that is waiting there.
struct call_site {
    int distance;             // From the caller's base to the callee's.
    int arity;                // The caller's.
    const instruction* next;  // Where the bytecode would go on after the call.
    bool is_inlined = false;  // If so, no machine code follows the return address.
};

class machine_code {
public:
    // Null where there is no assembler for this processor, or the system refuses to run new code.
    static std::unique_ptr<machine_code> make(const library& compiled);
    virtual ~machine_code() = default;

    // Every function must have been met before any code runs.
    virtual void meet_new_functions() = 0;
    // Sets `is_translated`, unless the function is too large or there is no more room.
    virtual void translate(const function& f) = 0;
    virtual stopped run(handover& state) const = 0;

    // The return address of a call that the bytecode made.
    virtual const void* way_back() const = 0;
    virtual call_site site_of(const void* return_address) const = 0;
    // The most slots that any translated function has.
    virtual int widest_frame() const = 0;
};

// `at_once` never gives up a function's machine code, and `briefly` does so after one short run.
enum class translation { off, when_hot, at_once, briefly };
// CALC_MACHINE_CODE=off in the environment gives the first. Tests set the others.
translation& translation_here();

}  // namespace calc::detail::compiled
