// `calc grade` with marks, for one submission or for a class.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/grade/marks/class_marking.hpp"
#include "calc/course/grade/marks/sheet_json.hpp"
#include "calc/course/grade/marks/sheet_text.hpp"

namespace calc::detail {
namespace {

std::vector<mark_sheet> mark_all(const class_list& list, mark_sheet blank, const request& asked) {
    if (!asked.evaluator.empty()) {
        const std::string command = fmt::format("{}", fmt::join(asked.evaluator, " "));
        return mark_each({{.mains = {{command, command}}}}, blank, asked);
    }
    const std::size_t count = list.submissions.size();
    if (count == 1 || !asked.gradescope) return mark_each(list.submissions, blank, asked);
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
        if (output && output != "-") check_writable(*output);
    }
}

void print_passed_over(const class_list& list, const std::vector<mark_sheet>& sheets,
                       bool is_in_output) {
    for (const auto& [path, serves] : list.passed_over) {
        if (ranges::contains(sheets, path, &mark_sheet::file) && !serves.empty()) continue;
        const std::string line = "passed over " + printable(path) +
                                 (serves.empty() ? "" : ", which serves " + printable(serves)) +
                                 "\n";
        if (is_in_output)
            print(line);
        else
            complain(line);
    }
}

// Faults of the machine come last, so that the last line says why the exit code is 2.
void print_sheets(const std::vector<mark_sheet>& sheets, const request& asked) {
    const bool as_class = is_class(asked.paths);
    const auto form = asked.json ? sheet_json : as_class ? class_line : student_report;
    for (const bool is_fault : {false, true}) {
        for (const mark_sheet& each : sheets) {
            if (each.is_setup_fault() == is_fault) print(form(each));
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
    const class_list list(asked);
    check_outputs(list, asked);
    const bool prints_sheets = asked.csv != "-" && asked.gradescope != "-";
    const bool has_nothing = list.submissions.empty() && asked.evaluator.empty();
    if (has_nothing && !asked.gradescope) {
        print_passed_over(list, {}, prints_sheets && !asked.json);
        throw std::invalid_argument("there is no .hpp, .cpp or .ml file to mark");
    }

    const std::vector<mark_sheet> sheets = mark_all(list, blank, asked);
    print_passed_over(list, sheets, prints_sheets && !asked.json);
    if (prints_sheets) print_sheets(sheets, asked);
    if (asked.gradescope) write_output(*asked.gradescope, gradescope_results(sheets[0]));
    if (asked.csv) write_output(*asked.csv, class_csv(sheets));

    // In a class, a submission that cannot be built is only a low mark.
    const bool is_alone = !is_class(asked.paths) || list.submissions.size() != sheets.size();
    for (const mark_sheet& each : sheets) {
        if (each.kind.empty() || (!each.is_setup_fault() && !is_alone)) continue;
        complain(file_error(each.message));
        return usage_error;
    }
    return ranges::all_of(sheets, &mark_sheet::has_full_marks) ? success : program_error;
}

}  // namespace calc::detail
