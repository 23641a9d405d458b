// The library's half of calc::read, which reads text into a plain stage's term.
#include "calc/stages/helpers/read.hpp"

#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/headroom.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {
namespace {

// The latest stage that a term with these constructors could be of.
const stage_entry& stage_with(const std::vector<std::string>& allowed) {
    int number = 1;
    if (ranges::contains(allowed, "If")) number = 2;
    if (ranges::contains(allowed, "Apply")) number = 3;
    if (ranges::contains(allowed, "Letrec")) number = 4;
    if (ranges::contains(allowed, "Tuple")) number = 5;
    if (ranges::contains(allowed, "Ref")) number = 6;
    if (ranges::contains(allowed, "Change")) number = 7;
    return stages()[number - 1];
}

struct word_writer {
    void write(const full_term& t) {
        const std::string constructor(constructor_name(t));
        if (!ranges::contains(allowed, constructor)) {
            check_stage(t, stage_with(allowed));
            throw fault(error_kind::stage, "this type of term has no " + constructor, t.where);
        }
        // The library knows only its own constructors, and takes any other for a variable.
        if (const auto* variable = t.as<Variable>();
            variable != nullptr && ranges::contains(allowed, variable->var.text())) {
            throw fault(error_kind::syntax,
                        "calc::read cannot read the constructor " +
                            std::string(variable->var.text()) + " here",
                        t.where, "use calc::parse, from <calc/testing.hpp>");
        }
        words.push_back(constructor);
        const auto write_field = [&](const auto& field) { this->write(field, t.where); };
        deeper([&] { match(t.form, [&](const auto& c) { for_each_field(c, write_field); }); });
    }

    void write(const subterm<full_term>& t, span /*where*/) { write(*t); }
    void write(name var, span /*where*/) { words.emplace_back(var.text()); }
    void write(bool b, span /*where*/) { words.emplace_back(b ? "true" : "false"); }
    void write(const number& n, span where) {
        if (!n.is_integer() || n < INT64_MIN || n > INT64_MAX)
            throw fault(error_kind::limit, "a plain stage has only integers of 64 bits", where);
        words.push_back(n.to_string());
    }
    void write(relation op, span /*where*/) {
        words.emplace_back(helpers::detail::enum_names<relation>().at(op));
    }
    void write(const std::vector<binding<full_term>>& bindings, span where) {
        words.push_back(std::to_string(bindings.size()));
        for (const auto& [var_to_bind, t1] : bindings) {
            write(var_to_bind, where);
            write(*t1);
        }
    }

    const std::vector<std::string>& allowed;
    std::vector<std::string> words{};
};

}  // namespace
}  // namespace calc::detail

std::vector<std::string> calc::helpers::detail::words_of_term(
    std::string_view text, const std::vector<std::string>& allowed) {
    using namespace calc::detail;
    source_map sources;
    try {
        const source& file = sources.add("", text);
        word_writer writer{allowed};
        writer.write(last_expression(read_program(file, detect_syntax(file))));
        return std::move(writer.words);
    } catch (const fault& problem) {
        throw sources.located(problem);
    } catch (const std::bad_alloc&) {
        throw error(error_kind::limit, memory_used_up);
    }
}
