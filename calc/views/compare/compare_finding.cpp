// What a comparison has shown, in words.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <range/v3/algorithm/contains.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "calc/base/core/text.hpp"
#include "calc/views/compare/compare.hpp"

namespace calc::detail {
namespace {

using row_list = std::vector<const row*>;

std::string paragraph(const std::string& text, std::size_t indent = 0) {
    return wrapped(text, indent, comparison_width);
}

// A long one ends at a space. Only a number that is wider than the page is itself cut.
std::string outcome_of(const row& r) {
    const std::string whole = printable(shorten(r.outcome, 9 * comparison_width));
    std::string text;
    for (const std::string_view word : split(whole, ' ')) {
        if (text.size() > 2 * comparison_width) return text + " …";
        text += (text.empty() ? "" : " ") + shorten(word, comparison_width);
    }
    return text;
}

std::string names_of(const row_list& rows) {
    std::vector<std::string_view> names;
    for (const row* each : rows) {
        if (!ranges::contains(names, each->chosen.letrec->name))
            names.push_back(each->chosen.letrec->name);
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::string reason(const row& r, std::size_t indent) {
    if (!r.problem) return {};
    const error& problem = *r.problem;
    return paragraph(fmt::format("{}:{}: {}", problem.line, problem.column, problem.message),
                     indent) +
           (problem.hint.empty() ? "" : paragraph(problem.hint, indent));
}

// In the order of their first rows.
std::vector<row_list> grouped(const row_list& rows, std::string key(const row&)) {
    std::vector<row_list> groups;
    for (const row* each : rows) {
        const auto like = ranges::find_if(
            groups, [&](const row_list& group) { return key(*group[0]) == key(*each); });
        (like != groups.end() ? *like : groups.emplace_back()).push_back(each);
    }
    return groups;
}

std::string by_outcome(const row& r) { return r.outcome; }
std::string by_strategy(const row& r) { return std::string(r.chosen.letrec->name); }
std::string by_message(const row& r) { return r.problem ? r.problem->message : ""; }

std::string disagreement(const std::vector<row_list>& outcomes) {
    std::string text =
        fmt::format("The strategies disagree: there are {} outcomes.\n", outcomes.size());
    for (const row_list& alike : outcomes) {
        text += "\n" + paragraph(outcome_of(*alike[0]));
        for (const row_list& rows : grouped(alike, by_strategy)) {
            const strategy& letrec = *rows[0]->chosen.letrec;
            text += paragraph(fmt::format("{}: {}", letrec.name, letrec.summary), 2) +
                    reason(*rows[0], 4);
        }
    }
    return text;
}

std::string agreement(const row_list& rows, const std::string& who) {
    const std::string heading = grouped(rows, by_strategy).size() == 1 ? names_of(rows) + " gives "
                                                                       : "The " + who + " agree: ";
    const std::vector<row_list> reasons = grouped(rows, by_message);
    std::string text = paragraph(heading + outcome_of(*rows[0]));
    for (const row_list& alike : reasons) {
        if (reasons.size() > 1) text += paragraph(names_of(alike) + ":", 2);
        text += reason(*alike[0], reasons.size() > 1 ? 4 : 2);
    }
    return text;
}

std::string flaw(const row& naive) {
    return "\n" + paragraph("naive, which is wrong on purpose, gives " + outcome_of(naive)) +
           paragraph(
               "Its closure sees only the original closure, which does not see its own name. "
               "So the third nested call finds the name unbound, or finds an outer one.",
               2);
}

std::string without_answers(const row_list& stopped, bool has_answers) {
    std::string text;
    for (const row_list& alike : grouped(stopped, by_message)) {
        const bool is_limit = alike[0]->problem->kind == error_kind::limit;
        text += "\n" +
                paragraph(names_of(alike) + (is_limit ? " ran out of budget" : " cannot run this") +
                          (has_answers ? ", which is no disagreement." : ".")) +
                reason(*alike[0], 2);
    }
    return text;
}

}  // namespace

std::string finding_on(const row& own, std::span<const row> ours) {
    const std::string file = printable(own.chosen.letrec->name);
    if (is_stopped(own))
        return file + " gives no answer, so it sides with none of ours.\n" + reason(own, 2);
    const std::vector<std::string_view> names = sides_with(own, ours);
    const std::string allies =
        names.empty() ? "none of ours" : fmt::format("{}", fmt::join(names, ", "));
    return file + " gives " + outcome_of(own) + "\n" + reason(own, 2) +
           paragraph("It sides with " + allies + ".");
}

std::string finding(std::span<const row> rows) {
    row_list finished;
    row_list sound;
    row_list stopped;
    const row* naive = nullptr;
    for (const row& each : rows) {
        (is_stopped(each) ? stopped : finished).push_back(&each);
        if (is_stopped(each)) continue;
        each.chosen.letrec->is_sound ? sound.push_back(&each) : void(naive = &each);
    }
    const std::vector<row_list> outcomes = grouped(finished, by_outcome);
    const std::string which = stopped.empty() ? "strategies" : "strategies that finished";
    std::string text;
    if (sound.empty() && !stopped.empty()) {
        text = naive == nullptr ? "No strategy finished.\n"
                                : "No sound strategy finished.\n" + flaw(*naive);
    } else if (outcomes.size() == 1) {
        text = agreement(finished, which);
    } else if (naive != nullptr && grouped(sound, by_outcome).size() == 1) {
        text = agreement(sound, "sound " + which) + flaw(*naive);
    } else {
        text = disagreement(outcomes);
    }
    return text + without_answers(stopped, !sound.empty());
}

}  // namespace calc::detail
