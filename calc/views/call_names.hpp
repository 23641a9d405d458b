// Names each call by its function and the values of its arguments, as `fib 4`.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

struct named_call {
    std::string text;  // Empty for no call.
    span where{};      // Of its Apply.
};

// A value, in short, as it could stand in a term. A closure goes by `var`, if it came from one.
std::string as_operand(object value, name var, syntax_kind syntax);

// Call began() for every step and ended() for every value, in the order of the run.
class call_names {
public:
    call_names(const full_term& whole, syntax_kind syntax);

    // The call whose body this step is. `top` is a copy of the outside of `t`.
    named_call began(term_ref t, const full_term& top, bool is_tail);
    void ended(object result, name var);

    // For the call that compiled code is beginning.
    std::string of_compiled_call(name self, const std::vector<part>& arguments) const;

private:
    enum class part_of_apply { none, argument, function };

    // One for each pending step.
    struct frame {
        part_of_apply role = part_of_apply::none;  // What the step outside wants it for.
        part_of_apply next = part_of_apply::none;  // What it will evaluate next, if it is an Apply.
        bool is_applyalias = false;
        bool is_tail = false;
        span where{};
        span function_where{};  // Tells when a student's evaluator takes the function first.
        std::string function{}, argument{};
        named_call passed_on{};  // For an Apply of Z's: the call that it carries out.
        bool is_of_z = false;
    };
    using names_by_place = std::map<std::pair<std::uint32_t, std::uint32_t>, name>;

    void learn(const full_term& t);
    static named_call call_made_by(const frame& apply);
    std::string function_text(term_ref t, const full_term& top, span apply) const;

    syntax_kind syntax_;
    names_by_place callees_;    // The variable that each Apply calls, as written.
    names_by_place functions_;  // The name that a `let` gives to each function's body.
    std::vector<frame> frames_;
};

}  // namespace calc::detail
