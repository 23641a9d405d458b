#include "calc/course/learn/verdict.hpp"

#include <cstring>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/command_examinee.hpp"
#include "calc/course/grade/compile_error.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/learn/test_program.hpp"

namespace calc::detail {
namespace {

// What the student printed and what Catch2 says of the failure, less its rules and totals.
std::string failure_in(std::string_view output) {
    std::vector<std::string_view> printed;
    std::vector<std::string_view> failure;
    bool in_banner = false;
    int rules = 0;
    for (const std::string_view line : split(output, '\n')) {
        if (line.starts_with("=====") && rules > 0) break;
        in_banner = in_banner || line.starts_with("~~~~~");
        if (line.starts_with("-----") && in_banner) ++rules;
        if (line.empty() || line.starts_with("-----") || line.starts_with("Randomness")) continue;
        if (!in_banner) printed.push_back(line);
        if (line.starts_with(".....") && rules > 0)
            failure.pop_back();  // The test's own line.
        else if (rules > 0)
            failure.push_back(line);
    }
    std::string text;
    const auto add = [&](const std::vector<std::string_view>& lines, std::size_t most) {
        for (std::size_t at = 0; at < lines.size() && at < most; ++at)
            text += "  " + printable(shorten(lines[at], 200)) + "\n";
        if (lines.size() > most) text += "  ...\n";
    };
    add(failure, 24);
    if (!printed.empty()) text += "\nYour code printed:\n\n";
    add(printed, 10);
    return text;
}

std::optional<std::string> failure_of_tests(const std::string& program) {
    const ended_process run = run_process({.words = {program, "--abort", "--order", "decl"},
                                           .merges_streams = true,
                                           .patience = seconds(1.5),
                                           .most_lines = 20'000,
                                           .most_time = seconds(5),
                                           .is_warned = true});
    if (run.succeeded()) return std::nullopt;
    const std::string heading =
        run.how == ended_process::out_of_time
            ? "A test was stopped, as it did not end. Is there an endless loop?"
        : run.how == ended_process::flooded ? "A test was stopped, as its output did not end."
        : run.how == ended_process::killed
            ? "A test crashed: " + std::string(strsignal(run.code)) + "."
            : "A test fails:";
    return heading + "\n\n" + failure_in(run.out);
}

}  // namespace

verdict judge(const workbook& book, const exercise& which) {
    const compilation built = build_tests(book, which);
    if (!built.succeeded()) {
        const std::string error =
            first_compile_error(book.shown(built.messages), numbered_name(which) + ".hpp");
        return {false, "It does not compile:\n\n" + error + "\n"};
    }

    const std::string program = built.program;
    if (const auto failure = failure_of_tests(program)) return {false, book.shown(*failure)};
    if (!which.is_graded()) return {true, "The tests pass.\n"};
    try {
        const grade_report report =
            grade(command_examinee({.words = {program, "[grader]"}, .output = 3}),
                  {which.stage, tying_of(which.letrec)});
        return {!report.found, "The tests pass. " + report_text(report, which.stage, which.letrec)};
    } catch (const file_error& problem) {
        return {false, "The tests pass, but " + std::string(problem.what()) + "\n"};
    }
}

}  // namespace calc::detail
