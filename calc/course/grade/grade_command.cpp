#include "calc/course/grade/grade_command.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"
#include "calc/course/grade/catch_check.hpp"
#include "calc/course/grade/marks/class_list.hpp"
#include "calc/course/grade/marks/marks.hpp"
#include "calc/course/grade/report.hpp"
#include "calc/course/grade/submission.hpp"
#include "calc/course/student/examinee.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

bool asks_for_marks(const request& asked) {
    return asked.wants_marks || !asked.points.empty() || asked.csv || asked.gradescope ||
           is_class(asked.paths);
}

void check_usage(const request& asked) {
    if (asked.paths.empty() == asked.evaluator.empty())
        throw std::invalid_argument("give a FILE or a FOLDER to grade, or -- and then a command");
    if (asked.stage > 4) throw std::invalid_argument("the grader knows stages 1 to 4");
    if (asked.jobs == 0U) throw std::invalid_argument("--jobs takes a number above 0");
    if (asked.to == syntax_kind::schlac)
        throw std::invalid_argument("--to takes ocaml, calc or flang");
    if (asked.paths.empty()) {
        if (asked.grades_tests) throw std::invalid_argument("--tests takes a FILE, and no command");
        return;
    }
    if (asked.to != syntax_kind::ocaml) throw std::invalid_argument("--to is only for a command");
    if (asked.grades_tests && (asks_for_marks(asked) || !asked.without.empty() || asked.timeout))
        throw std::invalid_argument("--tests takes one FILE, and no marks, --without or --timeout");
    const std::string& path = asked.paths[0];
    if (asked.grades_tests || is_class(asked.paths) || is_evaluator_source(path)) return;
    if (asked.gradescope) return;  // The student is to be told, in the results.
    throw std::invalid_argument(
        backquoted(path) + " is not a folder, or a .hpp, .cpp or .ml file; " +
        (has_program_ending(path) ? "to grade the tests in it, add --tests"
                                  : "to grade a program, put -- before the command that runs it"));
}

void check_reaches_stage(const std::string& path, int its_stage, const grading& how) {
    for (const feature each : features_to_mark(how)) {
        if (features_of_stage(its_stage).contains(each)) continue;
        throw file_error(
            fmt::format("{} has only the constructors of stage {}", printable(path), its_stage));
    }
}

exit_code grade_as_a_whole(const request& asked) {
    grading_for(asked, 4);  // Wrong usage is refused before the wait for a compiler.
    const std::string path = asked.paths.empty() ? "" : asked.paths[0];
    const evaluator given = evaluator_for(asked, path);
    const int last = given.has.stage();
    const grading how = grading_for(asked, asked.stage != 0 ? asked.stage : last);
    check_reaches_stage(path, last, how);

    grade_report report = grade(examinee_for(given), how);
    report.untested = given.has.beyond_stage_4();
    const bool asks_letrec = features_to_mark(how).contains(feature::letrec);
    if (!asks_letrec) report.behaves_like.clear();  // Nothing else tells the strategies apart.
    const evaluator* traced = given.has.can_be_watched ? &given : nullptr;
    print(asked.json ? report_json(report, how.stage)
                     : report_text(report, how.stage, asked.chosen().letrec, traced, asks_letrec));
    if (traced != nullptr && !asked.json)
        print(check_to_paste(report, last, given.has, "your tests"));
    return is_pass(report) ? success : program_error;
}

}  // namespace

exit_code grade_command(const request& asked, source_map& sources) {
    check_usage(asked);
    try {
        if (asked.grades_tests) return grade_tests_command(asked, sources);
        return asks_for_marks(asked) ? marks_command(asked) : grade_as_a_whole(asked);
    } catch (const file_error& reason) {
        json_line line;
        line.flag("ok", false).text("kind", kind_of_refusal(reason)).text("message", reason.what());
        if (asked.json && !asked.grades_tests) print(line.str());
        throw;
    }
}

}  // namespace calc::detail
