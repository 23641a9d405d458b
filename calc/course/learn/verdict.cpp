#include "calc/course/learn/verdict.hpp"

#include <cstring>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/command_examinee.hpp"
#include "calc/course/grade/compile_error.hpp"
#include "calc/course/grade/grade_command.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

ended_process run_cmake(std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), "cmake");
    return run_process({.words = arguments, .merges_streams = true},
                       "install the packages cmake, make and g++");
}

std::string reason_for_failing(const std::string& output) {
    const auto has = [&](const char* part) { return output.find(part) != std::string::npos; };
    if (has("CMAKE_MAKE_PROGRAM")) return "there is no `make`; install the packages make and g++";
    if (has("CMAKE_CXX_COMPILER") || has("environment variable CXX"))
        return "there is no C++ compiler; install the package g++, or name one in CXX";
    std::string reason;
    const std::string_view errors =
        std::string_view(output).substr(has("CMake Error") ? output.find("CMake Error") : 0);
    for (const std::string_view line : split(errors, '\n')) {
        if (!line.empty() && !line.starts_with("--")) reason += "\n  " + printable(trim(line));
    }
    return shorten(reason, 1'500);
}

void configure(const workbook& book) {
    const fs::path place = book.build() / "configured";
    const fs::path state = book.build() / "configured-with";
    std::error_code ignored;
    const bool is_set_up = contents_or_nothing(place) == book.folder().string() &&
                           fs::exists(book.build() / "CMakeCache.txt", ignored);
    if (is_set_up && contents_or_nothing(state) == book.common_state()) return;

    complain("calc: setting up the workbook's build, which is slow only this once\n");
    // CMake refuses a cache that was made in another place, and keeps to the compiler that it
    // found.
    if (!is_set_up) {
        fs::remove(book.build() / "CMakeCache.txt", ignored);
        fs::remove_all(book.build() / "CMakeFiles", ignored);
    }
    // The precompiled header may hold other helpers, whatever the files' dates say.
    fs::remove_all(book.build() / "CMakeFiles" / "headers.dir", ignored);
    const ended_process run = run_cmake({"-S", book.folder(), "-B", book.build()});
    if (!run.succeeded())
        throw file_error("the workbook cannot be built: " + reason_for_failing(run.out));
    write_file(place, book.folder().string());
    write_file(state, book.common_state());
}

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
    configure(book);
    const std::string name = numbered_name(which);
    // A file that is copied in may keep an old date, which `make` would take for no change.
    std::error_code ignored;
    fs::remove(book.build() / "CMakeFiles" / (name + ".dir") / "tests" / (name + ".cpp.o"),
               ignored);
    const ended_process built = run_cmake({"--build", book.build(), "--target", name, "-j", "2"});
    if (!built.succeeded()) {
        const std::string error = first_compile_error(book.shown(built.out), name + ".hpp");
        return {false, "It does not compile:\n\n" + error + "\n"};
    }

    const std::string program = book.build() / name;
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
