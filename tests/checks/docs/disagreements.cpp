// The table of what each strategy makes of each example.
#include <fmt/format.h>

#include <range/v3/algorithm/contains.hpp>

#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

lines cells_of(const std::string& row) { return split(trimmed(row).substr(1), '|'); }

// One for each kind of assignment: the value, or the kind of the error.
lines outcomes_of(const std::string& program, const std::string& strategy, const scratch& folder) {
    const shell_result ran = folder.run("calc compare --json --letrec " + shell_word(strategy) +
                                        " " + shell_word(program));
    lines outcomes;
    for (const found& each : find_all(ran.output, R"re("(?:value|kind)":"([^"]*)")re"))
        outcomes.push_back(each.groups[1]);
    return ran.status == 0 && !outcomes.empty() ? outcomes : lines{ran.output};
}

void check_cell(page& in, std::size_t line, const std::string& cell, const std::string& program,
                const std::string& strategy, const scratch& folder) {
    const auto shown = find_all(cell, "`([^`]+)`");
    for (const std::string& outcome : outcomes_of(program, strategy, folder)) {
        const std::string any_closure = replaced(outcome, "^<closure .*>$", "<closure>");
        if (shown.empty() || (shown[0].groups[1] != outcome && shown[0].groups[1] != any_closure))
            return in.complain(
                line, fmt::format("{} gives `{}`, not {}", strategy, outcome, trimmed(cell)));
    }
}

}  // namespace

std::size_t check_disagreements(page& in, const scratch& folder) {
    lines strategies;
    for (const std::string& line : split(folder.run("calc strategies").output))
        strategies.push_back(split(line, ' ')[0]);

    std::size_t rows = 0;
    lines headers;
    for (std::size_t line = 1; line <= in.prose.size(); ++line) {
        const std::string& row = in.prose[line - 1];
        if (!row.starts_with('|')) headers.clear();
        if (row.starts_with('|') && headers.empty()) headers = cells_of(row);
        const auto links = find_all(row, R"(^\|[^|]*\]\(([^)]+\.(calc|flang))\))");
        if (links.empty()) continue;
        const std::string program =
            std::filesystem::path(in.name).parent_path() / links[0].groups[1];
        lines cells = cells_of(row);
        cells.resize(headers.size());
        bool checked = false;
        for (std::size_t column = 1; column < headers.size(); ++column) {
            for (const found& word : find_all(headers[column], "[a-z-]+")) {
                if (!ranges::contains(strategies, word.groups[0])) continue;
                check_cell(in, line, cells[column], program, word.groups[0], folder);
                checked = true;
            }
        }
        if (checked) ++rows;
    }
    return rows;
}

}  // namespace calc::tests::docs
