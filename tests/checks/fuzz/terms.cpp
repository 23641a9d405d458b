// The calculator syntax, the OCaml syntax and FLANG: read, print, read again, evaluate.
#include <unordered_map>

#include "calc/language/term/scope.hpp"
#include "calc/session/session.hpp"
#include "tests/checks/fuzz/checks.hpp"
#include "tests/checks/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

using term = full_term;

// A term as text, with its names numbered, since a printer may have to respell them.
class outline {
public:
    explicit outline(const term& t) { add(t); }
    std::string text;

private:
    void add(const term& t) {
        const auto* group = t.as<Letrec_And<term>>();
        const auto* comparison = t.as<Comparison<term>>();
        if (group != nullptr && group->bindings.size() == 1) {  // Only OCaml tells it from Letrec.
            const auto& [var, t1] = group->bindings[0];
            return add(Letrec<term>{var, t1, group->t2});
        }
        if (comparison != nullptr && comparison->op == Unequal) {  // FLANG has {not {= a b}}.
            return add(If<term>{term(Comparison<term>{Equal, comparison->t1, comparison->t2}),
                                term(Boolean{false}), term(Boolean{true})});
        }
        text += " (" + std::string(constructor_name(t));
        if (comparison != nullptr) text += " " + std::to_string(comparison->op);
        if (const auto* constant = t.as<Constant>()) text += " " + constant->x.to_string();
        if (const auto* boolean = t.as<Boolean>()) text += boolean->b ? " true" : " false";
        if (const name* var = name_used(t)) add_name(*var);
        for_each_binder(t, [&](name var) { add_name(var); });
        for_each_subterm(t, [&](const term& part) { add(part); });
        text += ")";
    }

    void add_name(name var) {
        text += " #" + std::to_string(numbers_.emplace(var, numbers_.size()).first->second);
    }

    std::unordered_map<name, std::size_t> numbers_;
};

// Nothing if the term has a form that FLANG lacks.
std::optional<std::string> printed(const term& t, syntax_kind syntax) {
    try {
        return print_term(t, syntax);
    } catch (const fault& problem) {
        require(syntax == syntax_kind::flang, "every term can be printed", problem.message);
        return std::nullopt;
    }
}

void check_reads_back(const term& t, syntax_kind syntax) {
    const auto text = printed(t, syntax);
    if (!text) return;
    source_map sources;
    try {
        const program again = read_program(sources.add("printed", *text), syntax);
        require(again.phrases.size() == 1, "a printed term is one phrase", *text);
        const term& copy = again.phrases[0].term;
        require(copy == t || outline(copy).text == outline(t).text,
                "a printed term reads back as the same term", *text);
        require_same(*text, print_term(copy, syntax), "a name is respelt only once");
    } catch (const fault& problem) {
        require(false, "a printed term can be read", sources.report(problem));
    }
}

// The value or the error of each phrase, as far as the first that passes a limit.
std::vector<std::string> answers(const program& whole, const setup& chosen,
                                 const source_map& sources) {
    std::vector<std::string> all;
    session running(chosen);
    bool within_limits = true;
    for (const phrase& each : whole.phrases) {
        std::string answer;
        try {
            answer = running.run(each).value_or("");
        } catch (const fault& problem) {
            answer = checked_report(problem, sources);
            within_limits = within_limits && problem.kind != error_kind::limit;
        }
        if (within_limits) all.push_back(answer);
    }
    return all;
}

void check_agreement(const program& whole, const setup& one, const setup& other,
                     const source_map& sources) {
    const auto ours = answers(whole, one, sources);
    const auto theirs = answers(whole, other, sources);
    const auto flags = [](const setup& chosen) {
        return "--stage " + std::to_string(chosen.stage->number) + " --letrec " +
               std::string(chosen.letrec->name) + " --assignment " +
               std::string(name_of(chosen.assignment));
    };
    for (std::size_t index = 0; index < std::min(ours.size(), theirs.size()); ++index)
        require_same(ours[index], theirs[index], flags(one) + " agrees with " + flags(other));
}

void check_evaluation(const program& whole, const setup& chosen, const source_map& sources) {
    setup one = chosen;
    setup other = chosen;
    one.assignment = assignment_kind::list;
    other.assignment = assignment_kind::function;
    check_agreement(whole, one, other, sources);

    one = other = chosen;
    one.letrec = &strategy_named("backpatch");
    other.letrec = &strategy_named("compiled");
    check_agreement(whole, one, other, sources);
}

}  // namespace

void try_terms(std::string_view bytes, syntax_kind syntax) {
    source_map sources;
    const source* file = add_text(sources, bytes);
    if (file == nullptr) return;
    program whole;
    try {
        whole = read_program(*file, syntax);
    } catch (const fault& problem) {
        checked_report(problem, sources);
        return;
    }
    for (const span comment : whole.comments) require_inside(comment, *file);
    on_new_stack([&] {
        for (const phrase& each : whole.phrases) {
            require_inside(each.where, *file);
            for (const auto to : {syntax_kind::calc, syntax_kind::ocaml, syntax_kind::flang})
                check_reads_back(each.term, to);
        }
    });
    check_evaluation(whole, setup(chooser(bytes).any_options(), syntax), sources);
}

// The program itself if it is in this syntax, and each phrase of it, translated.
std::vector<std::string> term_seeds(const source& program, syntax_kind syntax) {
    std::vector<std::string> seeds;
    const syntax_kind written_in = detect_syntax(program);
    if (written_in == syntax) seeds.push_back(program.text);
    try {
        for (const phrase& each : read_program(program, written_in).phrases) {
            if (const auto text = printed(each.term, syntax)) seeds.push_back(*text);
        }
        const term last = last_expression(read_program(program, written_in));
        if (const auto text = printed(last, syntax)) seeds.push_back(*text);
    } catch (const fault&) {
        // It is Schlac, or a test of syntax errors.
    }
    return seeds;
}

}  // namespace calc::detail::fuzz
