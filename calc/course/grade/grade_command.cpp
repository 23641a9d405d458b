#include "calc/course/grade/grade_command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/command/shell_quoted.hpp"
#include "calc/course/grade/catch_check.hpp"
#include "calc/course/grade/command_examinee.hpp"
#include "calc/course/grade/nodes.hpp"
#include "calc/course/grade/source_file.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

std::string how_to_step(const full_term& program, int stage, std::string_view letrec,
                        const std::optional<traceable>& file) {
    const auto command = [&](const std::string& option) {
        return fmt::format("    calc trace --stage {}{} -e '{}'\n", stage, option,
                           print_term(program, syntax_kind::calc));
    };
    const std::string ours = command(letrec.empty() ? "" : " --letrec " + std::string(letrec));
    if (!file) return "To step through it:\n\n" + ours;
    return traces_side_by_side(*file, program, letrec) +
           "To step through it, in this evaluator and then in ours:\n\n" +
           command(" --evaluator " + printable(shell_quoted(file->path))) + ours;
}

std::string counterexample_text(const counterexample& found, int stage, std::string_view letrec,
                                const std::optional<traceable>& file) {
    const auto& [program, expected, actual, fits, needs_earlier_programs] = found;
    const std::string written = print_term(program, syntax_kind::calc);
    std::string text = fmt::format(
        "The evaluator is wrong about this program of {}:\n\n    {}\n    {}\n\n"
        "  expected: {}\n  actual:   {}{}\n\n",
        counted_as(size_of(program), "node"), written, print_term(program, syntax_kind::ocaml),
        expected, actual.answer, actual.remark.empty() ? "" : " (" + actual.remark + ")");
    if (needs_earlier_programs) {
        text +=
            "It is right when this program comes alone, so it keeps something from earlier "
            "ones.\n\n";
    } else if (fits != nullptr) {
        text += fmt::format("Its answers fit a known mistake: {}. See {}.\n{}\n", fits->name,
                            fits->chapter, wrapped(fits->explanation, 2, 98));
    }
    return text + how_to_step(program, stage, letrec, file);
}

std::string report_json(const grade_report& report, int stage) {
    json_line line;
    line.flag("ok", !report.found).count("programs", report.programs).count("stage", stage);
    if (!report.found) return line.texts("behaves_like", report.behaves_like).str();
    const mistake* const fits = report.found->fits;
    return line.text("program", print_term(report.found->program, syntax_kind::ocaml))
        .text("expected", report.found->expected)
        .text("actual", report.found->actual.answer)
        .text("mistake", fits != nullptr ? std::optional(fits->name) : std::nullopt)
        .str();
}

void check_usage(const request& asked) {
    if (asked.paths.size() + (asked.evaluator.empty() ? 0 : 1) != 1)
        throw std::invalid_argument("give one FILE to grade, or -- and then a command");
    if (asked.stage > 4) throw std::invalid_argument("the grader knows stages 1 to 4");
    if (asked.to == syntax_kind::schlac)
        throw std::invalid_argument("--to takes ocaml, calc or flang");
    if (asked.paths.empty()) {
        if (asked.grades_tests) throw std::invalid_argument("--tests takes a FILE, and no command");
        return;
    }
    if (asked.to != syntax_kind::ocaml) throw std::invalid_argument("--to is only for a command");
    const std::string& path = asked.paths[0];
    if (asked.grades_tests || is_evaluator_source(path)) return;
    throw std::invalid_argument(
        backquoted(path) + " is not a .hpp, .cpp or .ml file; " +
        (has_program_ending(path) ? "to grade the tests in it, add --tests"
                                  : "to grade a program, put -- before the command that runs it"));
}

}  // namespace

std::string report_text(const grade_report& report, int stage, std::string_view letrec,
                        const std::optional<traceable>& file) {
    if (report.found) return counterexample_text(*report.found, stage, letrec, file);
    std::string text =
        fmt::format("The evaluator agrees with ours on all {} programs of stage {}.\n",
                    with_commas(report.programs), stage);
    if (stage < 4) return text;
    return text + "Where the strategies differ, it behaves like " +
           (report.behaves_like.empty() ? "none of them"
                                        : fmt::format("{}", fmt::join(report.behaves_like, ", "))) +
           ".\n";
}

exit_code grade_command(const request& asked, source_map& sources) {
    check_usage(asked);
    if (asked.grades_tests) return grade_tests_command(asked, sources);
    grading how{.seed = asked.seed};
    const std::string letrec = asked.letrec.empty() ? "" : asked.letrec[0];
    if (!letrec.empty() && !(how.exactly = tying_of(letrec)))
        throw std::invalid_argument("the grader has no model of the strategy " + letrec);

    std::optional<built_evaluator> file;
    std::string code;
    if (!asked.paths.empty()) {
        try {
            code = load_source(asked.paths[0], sources).text;
            file.emplace(asked.paths[0], code);
        } catch (const fault& not_text) {
            throw file_error(printable(asked.paths[0]) + ": " + not_text.message);
        }
    }
    const int last = file ? file->stage() : 4;
    how.stage = asked.stage != 0 ? asked.stage : last;
    if (how.stage > last) {
        throw file_error(fmt::format("{} has only the constructors of stage {}",
                                     printable(asked.paths[0]), last));
    }
    if (how.exactly && how.stage < 4) throw std::invalid_argument("--letrec needs stage 4");

    const launch command = file ? file->command() : launch{asked.evaluator};
    const grade_report report = grade(command_examinee(command, asked.to), how);
    std::optional<traceable> traced;
    if (file && !asked.paths[0].ends_with(".ml")) traced = {asked.paths[0], command};
    print(asked.json ? report_json(report, how.stage)
                     : report_text(report, how.stage, letrec, traced));
    if (traced && !asked.json) print(check_to_paste(report, last, code, "your tests"));
    return report.found ? program_error : success;
}

}  // namespace calc::detail
