// Schlac: the macro expander, the resolver and the lazy machine.
#include "calc/schlac/schlac.hpp"

#include <algorithm>
#include <range/v3/algorithm/sort.hpp>

#include "calc/language/syntax/syntax.hpp"
#include "tests/checks/fuzz/checks.hpp"
#include "tests/checks/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

struct transcript {
    std::vector<std::optional<std::string>> answers;  // Nothing for one that passed a limit.
    bool ran_anything = false;
};

transcript run(const source& file, source_map& sources, schlac::mode how, const limits& bounds) {
    transcript seen;
    const auto note_error = [&](const fault& problem) {
        const std::string report = checked_report(problem, sources);
        seen.answers.emplace_back();
        if (problem.kind != error_kind::limit) seen.answers.back() = report;
    };
    const auto note_test = [&](const schlac::test_result& test) {
        require_inside(test.where, file);
        if (test.problem) return note_error(*test.problem);
        seen.answers.emplace_back(test.passed ? "passed" : test.actual + " for " + test.expected);
    };
    const auto note_value = [&](const std::string& value) { seen.answers.emplace_back(value); };

    schlac::interpreter machine(bounds);
    try {
        machine.run(file, how, {.test_ends = note_test, .value = note_value});
    } catch (const fault& problem) {
        note_error(problem);
    }
    seen.ran_anything = machine.steps() > 0;
    return seen;
}

// A small budget stops tests halfway, and the later ones must not notice.
void check_any_budget_agrees(const source& file, source_map& sources, chooser& choice) {
    const auto how = choice.below(4) == 0 ? schlac::mode::prompt : schlac::mode::file;
    const transcript ample = run(file, sources, how, budget);
    if (!ample.ran_anything) return;
    limits small = budget;
    small.max_steps = 1 + choice.below(100);
    const transcript tight = run(file, sources, how, small);
    for (std::size_t at = 0; at < std::min(ample.answers.size(), tight.answers.size()); ++at) {
        if (!ample.answers[at] || !tight.answers[at]) continue;
        require_same(*ample.answers[at], *tight.answers[at],
                     "--max-steps " + std::to_string(small.max_steps) + " changes no answer");
    }
}

// Each line is an entry at the prompt. One that fails must define nothing.
void check_line_by_line(std::string_view text, source_map& sources) {
    schlac::interpreter machine(budget);
    machine.run(sources.add("empty", ""), schlac::mode::prompt, {});
    const auto sorted_names = [&] {
        std::vector<std::string> names = machine.names();
        ranges::sort(names);
        return names;
    };
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        const source* entry = add_text(sources, text.substr(start, end - start));
        if (entry == nullptr) continue;
        const std::vector<std::string> before = sorted_names();
        try {
            machine.run(*entry, schlac::mode::prompt, {});
        } catch (const fault& problem) {
            const std::string report = checked_report(problem, sources);
            require(sorted_names() == before, "an entry that fails defines nothing", report);
        }
    }
}

}  // namespace

void try_schlac(std::string_view bytes) {
    source_map sources;
    const source* file = add_text(sources, bytes);
    if (file == nullptr) return;
    chooser choice(bytes);
    if (choice.below(16) == 0) return check_line_by_line(file->text, sources);
    check_any_budget_agrees(*file, sources, choice);
}

// The program, and each paragraph of it.
std::vector<std::string> schlac_seeds(const source& program) {
    if (detect_syntax(program) != syntax_kind::schlac) return {};
    const std::string& text = program.text;
    std::vector<std::string> seeds{text};
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 2) {
        end = std::min(text.find("\n\n", start), text.size());
        seeds.push_back(text.substr(start, end - start));
    }
    return seeds;
}

}  // namespace calc::detail::fuzz
