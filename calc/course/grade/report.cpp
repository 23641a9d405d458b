#include "calc/course/grade/report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "calc/base/core/text.hpp"
#include "calc/course/command/shell_quoted.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

std::string how_to_step(const full_term& program, int stage, std::string_view letrec,
                        const evaluator* file) {
    const auto command = [&](const std::string& option) {
        return fmt::format("    calc trace --stage {}{} -e '{}'\n", stage, option,
                           print_term(program, syntax_kind::calc));
    };
    const std::string ours = command(letrec.empty() ? "" : " --letrec " + std::string(letrec));
    if (file == nullptr) return "To step through it:\n\n" + ours;
    return traces_side_by_side(*file, program, letrec) +
           "To step through it, in this evaluator and then in ours:\n\n" +
           command(" --evaluator " + printable(shell_quoted(file->path))) + ours;
}

std::vector<std::string_view> names_of_features(const feature_set& features) {
    std::vector<std::string_view> names;
    for (const feature each : features) names.push_back(feature_name(each));
    return names;
}

std::string advice_to_leave_out(const feature_set& features) {
    if (features.empty()) return "";
    const std::vector<std::string_view> names = names_of_features(features);
    return fmt::format(
        "\nAll the disagreements are on programs with {}.\n"
        "If that is no part of the work, add --without {}\n",
        fmt::join(names, " or "), fmt::join(names, ","));
}

}  // namespace

std::string counterexample_text(const counterexample& found, int stage, std::string_view letrec,
                                const evaluator* file) {
    const auto& [program, expected, actual, fits, needs_earlier_programs] = found;
    const std::string written = print_term(program, syntax_kind::calc);
    std::string text = fmt::format(
        "The evaluator is wrong about this program of {}:\n\n    {}\n    {}\n\n"
        "  expected: {}\n  actual:   {}{}\n\n",
        counted_as(size_of(program), "node"), written, print_term(program, syntax_kind::ocaml),
        expected, actual.text(), actual.remark().empty() ? "" : " (" + actual.remark() + ")");
    if (needs_earlier_programs) {
        text +=
            "Its answer is right when it runs this program alone, so it seems to keep state from "
            "earlier programs.\n\n";
    } else if (fits != nullptr) {
        text += fmt::format("Its answers fit a known mistake: {}. See {}.\n{}\n", fits->name,
                            fits->chapter, wrapped(fits->explanation, 2, 98));
    }
    return text + how_to_step(program, stage, letrec, file);
}

std::string report_text(const grade_report& report, int stage, std::string_view letrec,
                        const evaluator* file, bool asks_letrec) {
    const std::string lateness =
        report.ran_out_of_time ? fmt::format("The time ran out after {}; --timeout gives more.\n",
                                             counted_as(report.programs, "program"))
                               : "";
    if (report.found) {
        return lateness + counterexample_text(*report.found, stage, letrec, file) +
               advice_to_leave_out(report.passes_without);
    }
    if (report.ran_out_of_time)
        return lateness + "No answer was wrong by then, but that is not yet a pass.\n";
    std::string text =
        fmt::format("The evaluator agrees with ours on all {} programs of stage {}.\n",
                    with_commas(report.programs), stage);
    if (report.is_slow) text += slowness_note;
    if (!report.untested.empty())
        text += fmt::format("These constructors were not tested: {}.\n",
                            printable(fmt::to_string(fmt::join(report.untested, ", "))));
    if (stage < 4 || !asks_letrec) return text;
    return text + "Where the strategies differ, it behaves like " +
           (report.behaves_like.empty() ? "none of them"
                                        : fmt::format("{}", fmt::join(report.behaves_like, ", "))) +
           ".\n";
}

std::string report_json(const grade_report& report, int stage) {
    json_line line;
    line.flag("ok", is_pass(report)).count("programs", report.programs).count("stage", stage);
    if (!report.untested.empty())
        line.texts("untested", {report.untested.begin(), report.untested.end()});
    if (report.is_slow) line.flag("slow", true);
    if (is_pass(report)) return line.texts("behaves_like", report.behaves_like).str();
    if (const auto& found = report.found) {
        line.text("program", print_term(found->program, syntax_kind::ocaml))
            .text("expected", found->expected)
            .text("actual", found->actual.text())
            .text("mistake",
                  found->fits != nullptr ? std::optional(found->fits->name) : std::nullopt);
    } else {
        for (const char* key : {"program", "expected", "actual", "mistake"})
            line.text(key, std::nullopt);
    }
    if (!report.passes_without.empty())
        line.texts("passes_without", names_of_features(report.passes_without));
    if (report.ran_out_of_time) line.flag("timed_out", true);
    return line.str();
}

}  // namespace calc::detail
