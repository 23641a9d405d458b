#include "calc/course/learn/verdict.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/catch_check.hpp"
#include "calc/course/grade/command_examinee.hpp"
#include "calc/course/grade/compile_error.hpp"
#include "calc/course/grade/report.hpp"
#include "calc/course/learn/test_program.hpp"
#include "calc/course/learn/unit_tests.hpp"

namespace calc::detail {
namespace {

bool says(std::string_view text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

// Whether a lambda that takes a name, and so is an assignment, captures by reference.
bool has_assignment_by_reference(std::string_view code) {
    for (const std::string_view each : split(code, '\n')) {
        std::string line(each.substr(0, each.find("//")));
        std::erase(line, ' ');
        for (const char* start : {"](constname", "](name", "](constauto&var", "](auto"}) {
            const std::size_t close = line.find(start);
            if (close != std::string::npos && line.find('&', line.rfind('[', close)) < close)
                return true;
        }
    }
    return false;
}

// Where the fault is likely to be in the C++, and not in the idea.
std::string_view trap_behind(std::string_view failure, const exercise& which,
                             std::string_view code) {
    if (says(failure, "t1 is evaluated before t2") && says(failure, "unbound variable 'b'")) {
        return "C++ does not fix the order of the two sides of `+` or `*`, so eval(t1, g) + "
               "eval(t2, g) may evaluate t2 first. Store each result in a variable, in separate "
               "statements.";
    }
    if (which.name != "function_assignments") return "";
    if (has_assignment_by_reference(code)) {
        return "A lambda that captures with [&] holds references to local variables. An assignment "
               "is called after those variables have been destroyed. Capture with [=], which "
               "copies them.";
    }
    if (says(failure, "bad_function_call")) {
        return "The empty assignment is an empty std::function, and calling that, as g(var) does, "
               "throws bad_function_call. Use lookup(var, g), which reports an unbound variable.";
    }
    return "";
}

}  // namespace

verdict judge_program(const workbook& book, const exercise& which, const std::string& program) {
    constexpr std::string_view unwritten = "TODO: write";
    const std::string code = contents_or_nothing(book.file(which));
    const traceable file{book.shown(book.file(which)),
                         {.words = {program, "[grader]"}, .output = 3}};
    const auto told = [&](const grade_report& report) {
        const std::string tests = book.shown(book.folder() / "tests" / numbered_name(which));
        return report_text(report, which.stage, which.letrec, file) +
               check_to_paste(report, which.stage, code, printable(tests) + ".cpp");
    };

    const std::optional<test_failure> failure = failure_of_tests(program);
    std::string text = failure ? book.shown(failure->text) : "";
    if (failure && says(text, unwritten)) return {false, text};
    const std::string_view trap = trap_behind(text, which, code);
    const std::string warning =
        trap.empty() ? "" : "\nThis looks like a common C++ pitfall:\n" + wrapped(trap, 2, 98);
    if (failure && (!trap.empty() || failure->was_stopped || !which.is_graded()))
        return {false, text + warning};
    if (!which.is_graded()) return {true, "The tests pass.\n"};
    try {
        const grade_report report =
            grade(command_examinee(file.command), {which.stage, tying_of(which.letrec)});
        if (!failure && !report.found && !report.ran_out_of_time)
            return {true, "The tests pass. " + told(report)};
        if (!failure)
            text = "The tests pass. " + told(report);
        else if (report.found && !says(report.found->actual.remark, unwritten))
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
