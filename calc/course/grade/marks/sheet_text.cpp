#include "calc/course/grade/marks/sheet_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <range/v3/algorithm/any_of.hpp>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/course/grade/report.hpp"

namespace calc::detail {
namespace {

std::string out_of(double points, double most) { return fmt::format("{} of {}", points, most); }

// Each known mistake by its name, and each other fault by its feature.
std::set<std::string> faults_of(const mark_sheet& sheet) {
    std::set<std::string> faults;
    for (const marked_feature& each : sheet.features) {
        if (each.ok || !each.was_tested) continue;
        faults.insert(!each.mistake.empty()   ? each.mistake
                      : !each.program.empty() ? "wrong about " + each.name
                                              : each.summary);
    }
    return faults;
}

bool is_untested(const marked_feature& line) { return !line.ok && !line.was_tested; }

std::string what_went_wrong(const mark_sheet& sheet) {
    if (!sheet.kind.empty())
        return (sheet.is_marked() ? "" : "not marked: ") + on_one_line(sheet.message);
    std::vector<std::string> parts;
    for (const marked_feature& each : sheet.features) {
        if (!each.ok) parts.push_back(each.name + ": " + each.summary);
    }
    return fmt::format("{}", fmt::join(parts, "; "));
}

// A spreadsheet takes a cell for a formula by its first character, unless a ' comes before it.
std::string csv_cell(std::string text) {
    const std::size_t first = text.find_first_not_of(' ');
    if (first != std::string::npos && text.find_first_of("=+-@\t\r\n") == first)
        text.insert(0, "'");
    if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
    std::string quoted = "\"";
    for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
    return quoted + '"';
}

}  // namespace

std::string student_report(const mark_sheet& sheet) {
    std::string text = printable(sheet.file) + ": ";
    if (!sheet.has_work) return text + "not marked.\n\n" + sheet.message + "\n";
    if (sheet.is_setup_fault()) {
        return text + "not marked. The fault is the grading machine's, and not this submission's." +
               "\n\n" + sheet.message + "\n";
    }
    text += out_of(sheet.score(), sheet.max_score()) + "\n\n";
    if (!sheet.kind.empty()) return text + sheet.message + "\n";
    const int width = ranges::any_of(sheet.features, is_untested) ? 10 : 5;
    for (const marked_feature& each : sheet.features) {
        const char* const verdict = each.ok ? "right" : each.was_tested ? "WRONG" : "not tested";
        text += fmt::format("  {:<{}}  {:<17}  {}\n", verdict, width, each.name,
                            out_of(each.points(), each.max_points));
    }
    if (sheet.is_slow) text += fmt::format("\n{}", slowness_note);
    if (!sheet.untested.empty())
        text += printable(fmt::format("These constructors were not tested: {}.",
                                      fmt::join(sheet.untested, ", ")))
                    .insert(0, "\n") +
                "\n";
    for (const marked_feature& each : sheet.features) {
        if (!each.ok) text += "\n" + each.name + ": " + each.explanation;
    }
    return text;
}

std::string class_line(const mark_sheet& sheet) {
    const std::string score =
        sheet.is_marked() ? out_of(sheet.score(), sheet.max_score()) : "not marked";
    std::string line = fmt::format("{:>10}  {}", score, printable(sheet.file));
    if (!sheet.kind.empty()) return line + ": " + shorten(on_one_line(sheet.message), 300) + "\n";
    std::set<std::string> faults = faults_of(sheet);
    for (const marked_feature& each : sheet.features) {
        if (is_untested(each)) faults.insert(each.summary);
    }
    return fmt::format("{}{}{}\n", line, faults.empty() ? "" : ": ", fmt::join(faults, ", "));
}

std::string class_summary(std::span<const mark_sheet> sheets) {
    std::size_t marked = 0;
    std::size_t perfect = 0;
    std::size_t unbuilt = 0;
    double sum = 0;
    std::map<std::string, std::size_t> counts;
    for (const mark_sheet& each : sheets) {
        if (!each.is_marked()) continue;
        ++marked;
        perfect += each.has_full_marks() ? 1 : 0;
        unbuilt += each.kind.empty() ? 0 : 1;
        sum += each.score();
        for (const std::string& fault : faults_of(each)) ++counts[fault];
    }
    if (marked == 0) return "";
    std::string text = fmt::format("\n{} marked, {} with full marks. The mean is {:.1f} of {}.\n",
                                   counted_as(marked, "submission"), perfect,
                                   sum / static_cast<double>(marked), sheets[0].max_score());
    if (unbuilt > 0) text += fmt::format("{} of them cannot be graded, and scored 0.\n", unbuilt);
    if (marked < sheets.size())
        text += fmt::format("{} more got no mark.\n", sheets.size() - marked);
    std::multimap<std::size_t, std::string, std::greater<>> commonest_first;
    for (const auto& [fault, count] : counts) commonest_first.emplace(count, fault);
    if (!counts.empty()) text += "The commonest mistakes:\n";
    for (const auto& [count, fault] : commonest_first)
        text += fmt::format("{:>5}  {}\n", count, fault);
    return text;
}

std::string class_csv(std::span<const mark_sheet> sheets) {
    std::string text = "file,score,max_score,";
    for (const marked_feature& each : sheets[0].features) text += each.name + ",";
    text += "what_went_wrong,student,student_id\r\n";
    for (const mark_sheet& sheet : sheets) {
        const auto earned = [&](double points) {
            return sheet.is_marked() ? fmt::format("{},", points) : ",";
        };
        text +=
            fmt::format("{},{}{},", csv_cell(sheet.file), earned(sheet.score()), sheet.max_score());
        for (const marked_feature& each : sheet.features) text += earned(each.points());
        text += fmt::format("{},{},{}\r\n", csv_cell(what_went_wrong(sheet)),
                            csv_cell(sheet.student), csv_cell(sheet.student_id));
    }
    return text;
}

}  // namespace calc::detail
