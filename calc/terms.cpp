#include "calc/terms.hpp"

#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"

namespace calc {
namespace detail {

struct value_maker {
    static value copy_of(object answer) {
        const description it = answer.describe();
        if (it.kind == shape::number) return Int(it.amount);
        return value(print_value(answer, syntax_kind::calc, {}));
    }
};

value eval_at_stage(int stage, const full_term& t, options chosen) {
    chosen.stage = stage;
    session running(setup(chosen, syntax_kind::calc));
    return value_maker::copy_of(running.evaluate(t));
}

std::string term_to_string(const full_term& t, syntax_kind syntax) { return print_term(t, syntax); }

full_term parse_at_stage(int stage, std::string_view text) {
    source_map sources;
    try {
        const source& file = sources.add("", text);
        full_term t = last_expression(read_program(file, detect_syntax(file)));
        check_stage(t, stage_named(std::to_string(stage)));
        return t;
    } catch (const fault& problem) {
        throw sources.located(problem);
    }
}

}  // namespace detail

std::ostream& operator<<(std::ostream& out, const value& v) { return out << v.to_string(); }
std::ostream& operator<<(std::ostream& out, Bool b) { return out << value(b); }

}  // namespace calc
