#include "calc/course/grade/marks/sheet_json.hpp"

#include <cmath>
#include <nlohmann/json.hpp>
#include <range/v3/algorithm/find_if.hpp>

#include "calc/course/grade/marks/sheet_text.hpp"

namespace calc::detail {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(marked_feature, name, max_points, ok, program, expected, actual,
                                   mistake, summary, explanation, was_tested)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(mark_sheet, file, stage, programs, features, untested, kind,
                                   message, student, student_id, has_work, is_slow)

namespace {

using json = nlohmann::ordered_json;

// A file's name need not be UTF-8.
std::string text_of_json(const json& value, int indent = -1) {
    return value.dump(indent, ' ', false, json::error_handler_t::replace) + "\n";
}

// 3 and not 3.0.
json amount(double points) {
    return points == std::floor(points) ? json(std::llround(points)) : json(points);
}

json or_null(const std::string& text) { return text.empty() ? json() : json(text); }

void add_counterexample(json& object, const marked_feature& from) {
    object["program"] = or_null(from.program);
    object["expected"] = or_null(from.expected);
    object["actual"] = or_null(from.actual);
    object["mistake"] = or_null(from.mistake);
}

json feature_json(const marked_feature& marked) {
    json object{{"name", marked.name},
                {"ok", marked.ok},
                {"points", amount(marked.points())},
                {"max_points", amount(marked.max_points)}};
    if (!marked.ok) add_counterexample(object, marked);
    if (!marked.ok && !marked.was_tested) object["tested"] = false;
    if (!marked.summary.empty()) object["reason"] = marked.summary;
    return object;
}

}  // namespace

std::string sheet_json(const mark_sheet& sheet) {
    json line{{"file", sheet.file}, {"ok", sheet.has_full_marks()}};
    if (!sheet.kind.empty()) line.update({{"kind", sheet.kind}, {"message", sheet.message}});
    line.update({{"student", or_null(sheet.student)}, {"student_id", or_null(sheet.student_id)}});
    if (!sheet.has_work) line["report"] = student_report(sheet);
    if (!sheet.is_marked()) return text_of_json(line);
    line.update({{"programs", sheet.programs},
                 {"stage", sheet.stage},
                 {"score", amount(sheet.score())},
                 {"max_score", amount(sheet.max_score())}});
    const auto first = ranges::find_if(
        sheet.features, [](const marked_feature& each) { return !each.program.empty(); });
    if (!sheet.has_full_marks())
        add_counterexample(line, first != sheet.features.end() ? *first : marked_feature{});
    for (const marked_feature& each : sheet.features)
        line["features"].push_back(feature_json(each));
    if (sheet.is_slow) line["slow"] = true;
    if (!sheet.untested.empty()) line["untested"] = sheet.untested;
    line["report"] = student_report(sheet);
    return text_of_json(line);
}

// Gradescope demands a score, even where the output says that there is no mark. Unless it is
// told that an output is text, it takes the end of `vector<int>` for a tag of HTML.
std::string gradescope_results(const mark_sheet& sheet) {
    json results{{"score", amount(sheet.score())}, {"output_format", "text"}};
    if (!sheet.kind.empty()) {
        results["output"] = student_report(sheet);
        results["extra_data"]["kind"] = sheet.kind;
    }
    for (const marked_feature& each : sheet.features) {
        const std::string output = !sheet.kind.empty() ? "Not tested: " + sheet.message
                                   : each.ok           ? "Every answer was right."
                                                       : each.explanation;
        results["tests"].push_back({{"name", each.name},
                                    {"score", amount(each.points())},
                                    {"max_score", amount(each.max_points)},
                                    {"output", output},
                                    {"output_format", "text"}});
    }
    return text_of_json(results, 2);
}

std::string packed(const mark_sheet& sheet) {
    return nlohmann::json(sheet).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

mark_sheet unpacked(const std::string& bytes) {
    return nlohmann::json::parse(bytes).get<mark_sheet>();
}

}  // namespace calc::detail
