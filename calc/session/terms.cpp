#include "calc/terms.hpp"

#include "calc/base/core/headroom.hpp"
#include "calc/language/syntax/reading.hpp"
#include "calc/language/term/cells.hpp"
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
    check_cells(t);
    session running(setup(chosen, syntax_kind::calc));
    return value_maker::copy_of(running.evaluate(t));
}

std::ostream& operator<<(std::ostream& out, const full_term& t) {
    return out << calc::to_string(t);
}

full_term letrec_group(std::vector<binding<full_term>> bindings, full_term t2) {
    if (bindings.empty()) throw error(error_kind::syntax, "a `letrec` needs at least one binding");
    std::unordered_set<name> group;
    for (const auto& each : bindings) add_to_group(group, each.var_to_bind, {});
    return Letrec_And<full_term>{std::move(bindings), std::move(t2)};
}

full_term parse_at_stage(int stage, std::string_view text) {
    source_map sources;
    try {
        const source& file = sources.add("", text);
        full_term t = last_expression(read_program(file, detect_syntax(file)));
        check_stage(t, stage_named(std::to_string(stage)));
        return t;
    } catch (const fault& problem) {
        throw sources.located(problem);
    } catch (const std::bad_alloc&) {
        throw error(error_kind::limit, memory_used_up);
    }
}

}  // namespace detail

std::string to_string(const detail::full_term& t, syntax_kind syntax) {
    return print_term(t, syntax);
}

std::ostream& operator<<(std::ostream& out, const value& v) { return out << v.to_string(); }
std::ostream& operator<<(std::ostream& out, Bool b) { return out << value(b); }

}  // namespace calc
