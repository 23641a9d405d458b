// Where the values of a frame's slots are at one point of the code, and what is known about them.
// A value stays in a register, and is stored in its slot only when something needs it there.
#pragma once

#include <optional>
#include <vector>

#include "calc/engine/compiled/native/x86_assembler.hpp"

namespace calc::detail::compiled::x86 {

enum class kind { unknown, small, pair, box, closure };

class slots {
public:
    explicit slots(assembler& out) : out_(&out) {}

    // Forgets the places from `live` up. A register that is given out after this is not taken
    // back before the next instruction.
    void begin_instruction(int live);

    Reg64 load(int place);
    Reg64 new_register();
    std::optional<int> constant_in(int place) const { return about(place).constant; }
    kind kind_in(int place) const { return about(place).known; }

    void define(int place, const Reg64& value, kind known = kind::unknown);
    void define_constant(int place, int value);
    void copy(int to, int from);
    // Defines a place as a free variable of the closure in `self`.
    void copy_free_variable(int to, int self, int index);
    void forget_free_variables();
    void learn(int place, kind known);

    void move(const Reg64& to, int place) const { move(to, about(place)); }
    // Leaves the registers as they are, but for rdx.
    void store(const Address& to, int place) const;
    // Brings the slots up to date, for the places from `first` to before `last`.
    void flush(int first = 0, int last = INT32_MAX);
    // Puts `count` places from `first` in the argument registers, and `callee` in the closure's.
    void pass(int first, int count, int callee) const;
    // After a call, the places under its arguments are in memory, and the others are gone.
    void keep_only_memory(int live);
    // Where two ways meet, keeps what holds on both. Both must have been flushed.
    void meet(const slots& other);

private:
    struct fact {
        int place;
        std::optional<Reg64> held{};
        std::optional<int> constant{};
        kind known = kind::unknown;
        bool is_stored = true;
    };

    fact about(int place) const;
    void note(const fact& latest);
    void flush(fact& it) const;
    void move(const Reg64& to, const fact& from) const;

    assembler* out_;
    std::vector<fact> facts_;  // A few, with the last one used at the back. The rest are in memory.
    std::vector<Reg64> in_use_;
};

}  // namespace calc::detail::compiled::x86
