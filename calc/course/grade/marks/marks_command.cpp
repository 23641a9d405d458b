// `calc grade` with marks, for one submission or for a class.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstring>
#include <range/v3/algorithm/all_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/workers.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/grade/marks/class_list.hpp"
#include "calc/course/grade/marks/sheet_json.hpp"
#include "calc/course/grade/marks/sheet_text.hpp"
#include "calc/course/grade/submission.hpp"

namespace calc::detail {
namespace {

// On a terminal, it stays for as long as this lives.
class progress_line {
public:
    explicit progress_line(std::size_t total) : total_(total) { show(); }
    progress_line(const progress_line&) = delete;
    progress_line& operator=(const progress_line&) = delete;
    ~progress_line() {
        if (is_shown_) complain("\r\033[K");
    }

    void advance() {
        ++done_;
        show();
    }

private:
    void show() const {
        if (is_shown_) complain(fmt::format("\rmarked {} of {}", done_, total_));
    }

    std::size_t total_, done_ = 0;
    bool is_shown_ = total_ > 1 && is_terminal(stderr);
};

mark_sheet refused(mark_sheet sheet, std::string kind, std::string message) {
    sheet.kind = std::move(kind);
    sheet.message = std::move(message);
    return sheet;
}

mark_sheet sheet_after(const ended_process& run, const mark_sheet& blank) {
    if (run.succeeded()) return unpacked(run.out);
    if (run.how == ended_process::out_of_time)
        return refused(blank, "submission", "it took too long to build; --timeout gives more time");
    return refused(blank, "setup",
                   fmt::format("the grader stopped: {}", run.how == ended_process::killed
                                                             ? strsignal(run.code)
                                                             : "it ran out of memory or of room"));
}

std::vector<mark_sheet> mark_each(const std::vector<std::string>& files, const mark_sheet& blank,
                                  const request& asked) {
    std::vector<mark_sheet> sheets(files.size(), blank);
    for (std::size_t at = 0; at < files.size(); ++at) sheets[at].file = files[at];
    // A grading keeps to the timeout by itself. This limit is for a compiler that does not end.
    const seconds most_time = 2 * grading_for(asked, blank.stage).timeout + seconds(30);
    progress_line progress(files.size());
    run_on_all_cores(
        files.size(), most_time,
        [&](std::size_t at) { return packed(filled_in(sheets[at], asked)); },
        [&](std::size_t at, const ended_process& run) {
            sheets[at] = sheet_after(run, sheets[at]);
            progress.advance();
        });
    return sheets;
}

std::vector<mark_sheet> mark_all(const class_list& list, mark_sheet blank, const request& asked) {
    if (!asked.evaluator.empty())
        return mark_each({fmt::format("{}", fmt::join(asked.evaluator, " "))}, blank, asked);
    const std::size_t count = list.submissions.size();
    if (count == 1 || (count > 1 && !asked.gradescope))
        return mark_each(list.submissions, blank, asked);
    if (!asked.gradescope)
        throw std::invalid_argument("there is no .hpp, .cpp or .ml file to mark");
    blank.file = asked.paths[0];
    return {refused(blank, "submission",
                    fmt::format("a submission is one .hpp, .cpp or .ml file, and {} has {}",
                                printable(blank.file), count))};
}

void check_outputs(const class_list& list, const request& asked) {
    if (asked.gradescope && asked.paths.size() > 1)
        throw std::invalid_argument("--gradescope takes one submission");
    if (asked.csv && asked.csv == asked.gradescope)
        throw std::invalid_argument("--csv and --gradescope need a file each");
    for (const auto& output : {asked.csv, asked.gradescope}) {
        if (output == "-" && asked.json)
            throw std::invalid_argument("--json already has the standard output; name a file");
        if (output) list.check_output(*output, asked.evaluator);
    }
}

// Those that have no mark come last, so that the last line says why the exit code is 2.
void print_sheets(const std::vector<mark_sheet>& sheets, const request& asked) {
    const bool as_class = is_class(asked.paths);
    const auto form = asked.json ? sheet_json : as_class ? class_line : student_report;
    for (const bool is_marked : {true, false}) {
        for (const mark_sheet& each : sheets) {
            if (each.is_marked() == is_marked) print(form(each));
        }
    }
    if (as_class && !asked.json) print(class_summary(sheets));
}

void write_output(const std::string& path, const std::string& text) {
    if (path == "-")
        print(text);
    else
        write_file(path, text);
}

}  // namespace

exit_code marks_command(const request& asked) {
    const mark_sheet blank = blank_sheet(asked);
    const class_list list(asked.paths);
    check_outputs(list, asked);
    const bool prints_sheets = asked.csv != "-" && asked.gradescope != "-";
    for (const std::string& path : list.passed_over) {
        const std::string line = "passed over " + printable(path) + "\n";
        if (prints_sheets && !asked.json)
            print(line);
        else
            complain(line);
    }

    const std::vector<mark_sheet> sheets = mark_all(list, blank, asked);
    if (prints_sheets) print_sheets(sheets, asked);
    if (asked.gradescope) write_output(*asked.gradescope, gradescope_results(sheets[0]));
    if (asked.csv) write_output(*asked.csv, class_csv(sheets));

    // In a class, a submission that cannot be built is only a low mark.
    const bool is_alone = !is_class(asked.paths) || list.submissions.size() != sheets.size();
    for (const mark_sheet& each : sheets) {
        if (each.kind.empty() || (each.is_marked() && !is_alone)) continue;
        complain(file_error(each.message));
        return usage_error;
    }
    return ranges::all_of(sheets, &mark_sheet::has_full_marks) ? success : program_error;
}

}  // namespace calc::detail
