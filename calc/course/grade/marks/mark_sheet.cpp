#include "calc/course/grade/marks/mark_sheet.hpp"

#include <fmt/format.h>

#include <cmath>
#include <cstdlib>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/course/grade/marks/marks.hpp"
#include "calc/course/grade/report.hpp"
#include "calc/course/grade/submission.hpp"
#include "calc/course/student/examinee.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {
namespace {

// So that 0.1 and 0.2 make 0.3.
double to_hundredths(double points) { return std::round(points * 100) / 100; }

void set_points(mark_sheet& sheet, const std::string& setting) {
    const std::size_t equals = setting.find('=');
    const std::string amount = equals == std::string::npos ? "" : setting.substr(equals + 1);
    char* end = nullptr;
    const double points = std::strtod(amount.c_str(), &end);
    if (amount.empty() || amount.find_first_not_of("0123456789.") != std::string::npos ||
        *end != '\0' || points > 1e6 || points != to_hundredths(points)) {
        throw std::invalid_argument(
            "--points takes a list such as letrec=4,if=0.25, with numbers from 0 to a million and "
            "at most two decimals, not " +
            backquoted(setting));
    }
    const std::string_view name = feature_name(feature_named(setting.substr(0, equals)));
    const auto marked = ranges::find(sheet.features, name, &marked_feature::name);
    if (marked == sheet.features.end()) {
        throw std::invalid_argument("--points names " + backquoted(name) +
                                    ", which --stage or --without leaves out");
    }
    marked->max_points = points;
}

void write_down(const feature_mark& judged, marked_feature& line, int stage,
                std::string_view letrec) {
    line.ok = judged.ok;
    line.was_tested = judged.ok || judged.found || judged.reason.starts_with("has no");
    if (judged.ok) return;
    if (!judged.found) {
        line.summary = judged.reason;
        line.explanation = judged.reason + "\n";
        return;
    }
    const counterexample& found = *judged.found;
    line.program = print_term(found.program, syntax_kind::ocaml);
    line.expected = found.expected;
    line.actual = found.actual.text();
    line.summary = fmt::format("`{}` gave {}, not {}", print_term(found.program, syntax_kind::calc),
                               line.actual, line.expected);
    if (found.fits != nullptr) {
        line.mistake = found.fits->name;
        line.summary += " (" + line.mistake + ")";
    }
    line.explanation = counterexample_text(found, stage, letrec);
}

}  // namespace

double mark_sheet::score() const {
    double sum = 0;
    for (const marked_feature& each : features) sum += each.points();
    return to_hundredths(sum);
}

double mark_sheet::max_score() const {
    double sum = 0;
    for (const marked_feature& each : features) sum += each.max_points;
    return to_hundredths(sum);
}

mark_sheet blank_sheet(const request& asked) {
    const grading how = grading_for(asked, asked.stage != 0 ? asked.stage : 4);
    mark_sheet sheet{"", how.stage};
    for (const feature each : features_to_mark(how))
        sheet.features.push_back({std::string(feature_name(each))});
    if (sheet.features.empty()) throw std::invalid_argument("--without leaves nothing to mark");
    for (const std::string& setting : asked.points) set_points(sheet, setting);
    return sheet;
}

mark_sheet filled_in(mark_sheet sheet, const request& asked) {
    try {
        const evaluator given = evaluator_for(asked, sheet.file);
        grading how = grading_for(asked, sheet.stage);
        how.lacks = given.has.lacking();
        how.seed = 1;  // So that a mark is the same for whoever asks.
        sheet.untested = given.has.beyond_stage_4();
        const marks_report report = mark(examinee_for(given), how);
        sheet.programs = report.programs;
        sheet.is_slow = report.is_slow;
        for (std::size_t at = 0; at < sheet.features.size(); ++at)
            write_down(report.features.at(at), sheet.features[at], how.stage,
                       asked.chosen().letrec);
    } catch (const file_error& reason) {
        sheet.kind = kind_of_refusal(reason);
        sheet.message = reason.what();
    }
    return sheet;
}

}  // namespace calc::detail
