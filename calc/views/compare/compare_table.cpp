// The rows of a comparison, laid out for reading.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/views/compare/compare.hpp"

namespace calc::detail {
namespace {

using line = std::vector<std::string>;
constexpr std::size_t answer_column = 1;  // The columns after it are figures.

std::string duration(double seconds) {
    if (seconds >= 1) return fmt::format("{:.1f} s", seconds);
    return fmt::format("{:.{}f} ms", seconds * 1000, seconds < 0.00995 ? 1 : 0);
}

// An answer is never cut. The finding has one that does not fit.
std::string answer_of(const row& r, std::size_t room) {
    const bool is_limit = r.problem && r.problem->kind == error_kind::limit;
    std::string whole = is_limit    ? (r.is_own ? "stopped" : "out of budget")
                        : r.problem ? std::string(to_string(r.problem->kind))
                                    : printable(shorten(r.outcome, comparison_width));
    if (display_width(whole) <= room) return whole;
    if (r.problem && r.problem->kind == error_kind::unbound_variable) return "unbound";
    return is_limit ? "stopped" : r.problem ? "error" : "(above)";
}

line line_of(const row& r) {
    // The finding has the whole path of a student's file.
    std::string_view name = r.chosen.letrec->name;
    if (display_width(name) > 20) name.remove_prefix(name.rfind('/') + 1);
    const auto figure = [](bool is_known, std::uint64_t n) {
        return is_known ? with_commas(n) : "-";
    };
    return {printable(shorten(name, 28)),
            "",
            figure(!r.is_own || r.counted.steps > 0, r.counted.steps),
            figure(!r.is_own, r.counted.closures),
            figure(r.has_bindings(), r.counted.bindings),
            figure(r.has_bindings(), r.counted.peak_bindings),
            duration(r.seconds)};
}

std::size_t width_of(const std::vector<line>& lines, std::size_t column) {
    std::size_t width = 0;
    for (const line& each : lines) width = std::max(width, display_width(each[column]));
    return width;
}

std::size_t room_for_answers(const std::vector<line>& lines) {
    std::size_t taken = 0;
    for (std::size_t column = 0; column < lines[0].size(); ++column)
        taken += column == answer_column ? 0 : width_of(lines, column) + 2;
    return comparison_width - std::min(taken, comparison_width);
}

std::string table(std::span<const row> rows) {
    std::vector<line> lines{
        {"strategy", "answer", "steps", "closures", "bindings", "peak live", "time"}};
    std::vector<const row*> shown;
    for (const row& each : rows) {
        const bool is_second = !shown.empty() && shown.back()->chosen.letrec == each.chosen.letrec;
        if (is_second && shown.back()->outcome == each.outcome) continue;
        shown.push_back(&each);
        lines.push_back(line_of(each));
        if (is_second) lines.back()[0] = fmt::format("  as a {}", name_of(each.chosen.assignment));
    }
    if (room_for_answers(lines) < 7) {
        for (line& each : lines) each.pop_back();  // The time matters least.
    }
    const std::size_t room = room_for_answers(lines);
    for (std::size_t index = 0; index < shown.size(); ++index)
        lines[index + 1][answer_column] = answer_of(*shown[index], room);

    std::string text;
    for (const line& each : lines) {
        for (std::size_t column = 0; column < each.size(); ++column) {
            const std::size_t width = width_of(lines, column);
            text += column == 0 ? "" : "  ";
            text += column <= answer_column ? pad(each[column], width)
                                            : fmt::format("{:>{}}", each[column], width);
        }
        text += "\n";
    }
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
                   0, comparison_width);
}

}  // namespace

std::string comparison_table(std::span<const row> rows) {
    const std::span ours(rows.begin(), ranges::find(rows, true, &row::is_own));
    std::string own;
    for (const row& each : rows.subspan(ours.size())) own += finding_on(each, ours) + "\n";
    return finding(ours) + "\n" + own + table(rows) + collections(rows);
}

}  // namespace calc::detail
