// The rows of a comparison, laid out for reading.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/numeric/accumulate.hpp>

#include "calc/core/text.hpp"
#include "calc/views/compare.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t page_width = 100;
constexpr std::size_t answer_column = 2;  // The columns after it are figures.
using cells = std::array<std::string, 8>;

std::string duration(double seconds) {
    if (seconds >= 1) return fmt::format("{:.2f} s", seconds);
    return fmt::format("{:.{}f} ms", seconds * 1000, seconds < 0.01 ? 2 : 0);
}

bool is_out_of_budget(const row& r) { return r.problem && r.problem->kind == error_kind::limit; }

std::string answer_of(const row& r) {
    if (!r.problem) return printable(shorten(r.value, page_width));
    return is_out_of_budget(r) ? "out of budget" : std::string(to_string(r.problem->kind));
}

cells cells_of(const row& r) {
    const bool assigned = r.chosen.letrec->has_assignment;
    return {std::string(r.chosen.letrec->name),
            std::string(assigned ? name_of(r.chosen.assignment) : "-"),
            answer_of(r),
            with_commas(r.counted.steps),
            with_commas(r.counted.closures),
            assigned ? with_commas(r.counted.bindings) : "-",
            assigned ? with_commas(r.counted.peak_bindings) : "-",
            duration(r.seconds)};
}

std::string table(std::span<const row> rows) {
    std::vector<cells> lines{{"strategy", "assignment", "answer or error", "steps", "closures",
                              "bindings", "peak live", "time"}};
    for (const row& each : rows) lines.push_back(cells_of(each));

    std::array<std::size_t, std::tuple_size_v<cells>> widths{};
    for (const cells& line : lines) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            widths[column] = std::max(widths[column], display_width(line[column]));
        }
    }
    const std::size_t total = ranges::accumulate(widths, 2 * (widths.size() - 1));
    if (total > page_width)
        widths[answer_column] -= std::min(total - page_width, widths[answer_column] - 6);

    std::string text;
    for (const cells& line : lines) {
        for (std::size_t column = 0; column < widths.size(); ++column) {
            text += column == 0 ? "" : "  ";
            text += column <= answer_column
                        ? pad(shorten(line[column], widths[column]), widths[column])
                        : fmt::format("{:>{}}", line[column], widths[column]);
        }
        text += "\n";
    }
    return text;
}

std::string reason(const error& problem, std::size_t indent) {
    std::string text =
        wrapped(fmt::format("{}:{}: {}", problem.line, problem.column, problem.message), indent,
                page_width);
    return problem.hint.empty() ? text : text + wrapped(problem.hint, indent, page_width);
}

// The strategies that came to one outcome, each with how it works and why it failed.
std::string group(std::span<const row> rows, const std::string& outcome) {
    constexpr std::size_t indent = 21;
    std::string text = "\n" + printable(shorten(outcome, page_width)) + "\n";
    const strategy* previous = nullptr;
    for (const row& each : rows) {
        if (each.outcome != outcome ||
            std::exchange(previous, each.chosen.letrec) == each.chosen.letrec)
            continue;
        text += fmt::format("  {:<{}}{}\n", each.chosen.letrec->name, indent - 2,
                            each.chosen.letrec->summary);
        if (each.problem) text += reason(*each.problem, indent);
    }
    return text;
}

std::string verdict(std::span<const row> rows) {
    std::vector<std::string> outcomes;
    for (const row& each : rows) {
        if (!ranges::contains(outcomes, each.outcome)) outcomes.push_back(each.outcome);
    }
    const row& first = rows.front();
    if (outcomes.size() == 1) {
        const std::string heading =
            is_out_of_budget(first)
                ? "No strategy finished: all ran out of budget.\n"
                : "The strategies agree: " + printable(shorten(first.outcome, 78)) + "\n";
        const bool same_reason = ranges::all_of(rows, [&](const row& each) {
            return !each.problem || each.problem->message == first.problem->message;
        });
        if (!same_reason) return heading + group(rows, first.outcome);
        return first.problem ? heading + reason(*first.problem, 2) : heading;
    }
    const bool only_the_budget = outcomes.size() == 2 && ranges::any_of(rows, is_out_of_budget);
    std::string text =
        fmt::format("The strategies disagree: there are {} outcomes{}.\n", outcomes.size(),
                    only_the_budget ? ", though a larger budget might settle it" : "");
    for (const std::string& outcome : outcomes) text += group(rows, outcome);
    return text;
}

std::string collections(std::span<const row> rows) {
    std::vector<std::string_view> names;
    for (const row& each : rows) {
        if (each.counted.knots_collected > 0 && !ranges::contains(names, each.chosen.letrec->name))
            names.push_back(each.chosen.letrec->name);
    }
    if (names.empty()) return {};
    return "\n" +
           wrapped(fmt::format("The collector had to free cycles under {}, so `peak live` is "
                               "what piled up before it ran.",
                               fmt::join(names, ", ")),
                   0, page_width);
}

}  // namespace

std::string comparison_table(std::span<const row> rows) {
    return table(rows) + collections(rows) + "\n" + verdict(rows);
}

}  // namespace calc::detail
