#include "calc/course/learn/verdict.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/build/compile_error.hpp"
#include "calc/course/grade/catch_check.hpp"
#include "calc/course/grade/report.hpp"
#include "calc/course/learn/pitfalls.hpp"
#include "calc/course/learn/test_program.hpp"
#include "calc/course/learn/unit_tests.hpp"
#include "calc/course/student/examinee.hpp"

namespace calc::detail {
namespace {

bool is_unwritten(std::string_view text) { return text.find("TODO: write") != std::string::npos; }

}  // namespace

verdict judge_program(const workbook& book, const exercise& which, const std::string& program) {
    const std::string code = contents_or_nothing(book.file(which));

    const std::optional<test_failure> failure = failure_of_tests(program);
    std::string text = failure ? book.shown(failure->text) : "";
    if (failure && is_unwritten(text)) return {false, text};
    std::string warning;
    for (const std::string& each : pitfalls_behind(text, which, code)) {
        warning += warning.empty() ? "\nThis looks like a common C++ pitfall:\n"
                                   : "\nThis may also be the cause:\n";
        warning += wrapped(each, 2, 98);
    }
    if (failure && (!warning.empty() || failure->was_stopped || !which.is_graded()))
        return {false, text + warning};
    if (!which.is_graded()) return {true, "The tests pass.\n"};
    try {
        const evaluator file = evaluator_built_as(book.shown(book.file(which)), program);
        const auto told = [&](const grade_report& report) {
            const std::string tests = book.shown(book.folder() / "tests" / numbered_name(which));
            return report_text(report, which.stage, which.letrec, &file) +
                   check_to_paste(report, which.stage, file.has, printable(tests) + ".cpp");
        };
        const grade_report report =
            grade(examinee_for(file), {which.stage, semantics_of(which.letrec)});
        if (!failure && !report.found && !report.ran_out_of_time)
            return {true, "The tests pass. " + told(report)};
        if (!failure)
            text = "The tests pass. " + told(report);
        else if (report.found && !is_unwritten(report.found->actual.remark()))
            text += "\n" + told(report);
    } catch (const file_error& problem) {
        if (!failure) text = "The tests pass, but " + std::string(problem.what()) + "\n";
    }
    return {false, text + warning};
}

verdict judge(const workbook& book, const exercise& which) {
    const compilation built = build_tests(book, which);
    if (built.succeeded()) return judge_program(book, which, built.program);
    const std::string error =
        first_compile_error(book.shown(built.messages), numbered_name(which) + ".hpp");
    return {false, "It does not compile:\n\n" + error + "\n"};
}

}  // namespace calc::detail
