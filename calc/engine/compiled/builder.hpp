// The compiled strategy, part 3: what the compiler keeps track of. That is the functions that it is
// in the middle of, their slots, and the variable that each name stands for.
#pragma once

#include <deque>
#include <unordered_map>

#include "calc/engine/compiled/code.hpp"

namespace calc::detail::compiled {

struct variable {
    name var;
    int slot;
    std::size_t level;  // How many functions are around it. 0 for one of an earlier definition.
    int arity = 0;      // If it is known to be a function.
    const function* compiled = nullptr;  // That function, once it is finished.
    bool is_boxed = false;               // Its slot does not hold its value, or may not.
    bool may_change = false;             // Then the box is a cell, and not that of a letrec.
    bool is_ref = false;                 // Its right side is a `ref`.
    bool is_number = false;              // Known at the place that is being compiled.
};

class builder {
public:
    explicit builder(library& compiled) : library_(compiled) {}

    // `base` is where slot 0 will be on the stack, above the values of earlier definitions.
    void begin_phrase(span where, int base);
    // `self` is the letrec variable whose right side the function is, if there is one.
    void begin_function(const full_term& lambda, int arity, const variable* self);
    int end_function();  // Gives its place in the library.
    const function& current() const { return *open_.back().made; }
    bool is_current(const variable& v) const { return open_.back().self == &v; }

    // Slots are taken and given back like a stack.
    int top() const { return open_.back().top; }
    int take_slot();
    void free_from(int slot) { open_.back().top = slot; }

    int emit(instruction next, site about = {});
    // Makes a jump land on the next instruction.
    void land(int jump);
    // Makes a call go straight to the code of a known function, which may be unfinished as yet.
    void aim(int call, const variable& callee);
    int add_constant(const number& n);

    variable& bind(name var, int slot);
    void unbind(name var) { scope_[var].pop_back(); }
    variable* find(name var);
    // From inside the current function. A variable of an outer one is captured on the way in.
    capture locate(const variable& v) { return locate(v, open_.size()); }
    // Binds a phrase's variable again, for the later phrases.
    void keep(const variable& v);
    void withdraw(name var) { defined_[var].pop_back(); }

    // What a check has shown holds only where that check has run.
    void learn_number(variable& v);
    std::size_t facts() const { return numbers_.size(); }
    void forget_since(std::size_t facts);

    // Back to how it was between phrases, even after an error.
    void reset();

private:
    struct open_function {
        function* made;
        int index;
        const variable* self = nullptr;
        int top = 1;
        std::unordered_map<const variable*, int> captured{};
    };

    struct known_call {
        function* caller;
        int at;
        const variable* callee;
    };

    void begin(span where, const variable* self);
    capture locate(const variable& v, std::size_t level);
    void charge(std::size_t bytes) { library_.charge.resize(library_.charge.size() + bytes); }

    library& library_;
    int base_ = 0;
    std::size_t passed_inwards_ = 0;  // Captures in this phrase that serve an inner function.
    std::deque<open_function> open_;
    std::deque<variable> variables_;
    std::unordered_map<name, std::vector<variable*>> scope_;
    std::unordered_map<name, std::vector<variable>> defined_;
    std::vector<variable*> numbers_;
    std::vector<known_call> known_calls_;
};

}  // namespace calc::detail::compiled
