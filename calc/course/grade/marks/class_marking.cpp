#include "calc/course/grade/marks/class_marking.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstring>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/max_element.hpp>
#include <tuple>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/workers.hpp"
#include "calc/course/grade/marks/sheet_json.hpp"
#include "calc/course/grade/submission.hpp"

namespace calc::detail {
namespace {

// Enough for the compiler, and afterwards for an evaluator that takes all that it may.
constexpr std::uint64_t memory_for_a_job = std::uint64_t{768} << 20;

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

mark_sheet sheet_after(const ended_process& run, const mark_sheet& blank) {
    if (run.succeeded()) return unpacked(run.out);
    if (run.how == ended_process::out_of_time)
        return refused(blank, "submission", "it took too long to build; --timeout gives more time");
    return refused(blank, "setup",
                   fmt::format("the grader stopped: {}", run.how == ended_process::killed
                                                             ? strsignal(run.code)
                                                             : "it ran out of memory or of room"));
}

// The temporary folder of a renamed file means nothing to a reader.
void hide_folder_of(const std::string& path, mark_sheet& sheet) {
    const std::string folder = std::filesystem::path(path).remove_filename();
    const auto hide_in = [&](std::string& text) {
        for (auto at = text.find(folder); at != std::string::npos; at = text.find(folder, at))
            text.erase(at, folder.size());
    };
    hide_in(sheet.message);
    for (marked_feature& each : sheet.features) {
        for (std::string* text : {&each.actual, &each.summary, &each.explanation}) hide_in(*text);
    }
}

struct attempt {
    std::size_t row;
    handed_in_file file;
};

// Adds the sheet of each attempt to those of its row.
void mark_files(const std::vector<attempt>& attempts, const mark_sheet& blank, const request& asked,
                std::vector<std::vector<mark_sheet>>& rows) {
    std::vector<mark_sheet> sheets(attempts.size(), blank);
    for (std::size_t at = 0; at < attempts.size(); ++at) sheets[at].file = attempts[at].file.path;
    // A grading keeps to the timeout by itself. This limit is for a compiler that does not end.
    const seconds most_time = 2 * grading_for(asked, blank.stage).timeout + seconds(30);
    progress_line progress(attempts.size());
    run_jobs(
        attempts.size(), asked.jobs.value_or(jobs_that_fit(memory_for_a_job)), most_time,
        [&](std::size_t at) { return packed(filled_in(sheets[at], asked)); },
        [&](std::size_t at, const ended_process& run) {
            sheets[at] = sheet_after(run, sheets[at]);
            progress.advance();
        });
    for (std::size_t at = 0; at < attempts.size(); ++at) {
        const auto& [row, file] = attempts[at];
        if (file.path != file.shown) hide_folder_of(file.path, sheets[at]);
        sheets[at].file = file.shown;
        rows[row].push_back(sheets[at]);
    }
}

bool cannot_be_built(const mark_sheet& sheet) { return sheet.kind == "submission"; }

// A file that the machine failed on might have been the best, unless another has full marks.
mark_sheet best_of(const std::vector<mark_sheet>& sheets, std::size_t mains) {
    mark_sheet best = *ranges::max_element(sheets, std::less(), [](const mark_sheet& each) {
        return std::tuple(each.has_full_marks(), each.is_setup_fault(), each.kind.empty(),
                          each.score());
    });
    if (!cannot_be_built(best)) return best;
    // There is no telling which was meant to be the evaluator.
    best = sheets[0];
    for (std::size_t at = 1; at < mains; ++at) best.message += "\n" + sheets[at].message;
    return best;
}

mark_sheet with_no_work(mark_sheet sheet, const std::vector<std::string>& files) {
    sheet.file = files.at(0);
    sheet.has_work = false;
    std::vector<std::string> names;
    for (const std::filesystem::path each : files) {
        std::error_code ignored;
        if (!is_directory(each, ignored)) names.push_back(printable(each.filename().string()));
    }
    const std::string only = fmt::format(", only {}", fmt::join(names, ", "));
    return refused(sheet, "submission",
                   "no .hpp, .cpp or .ml file was handed in" + (names.empty() ? "" : only));
}

}  // namespace

mark_sheet refused(mark_sheet sheet, std::string kind, std::string message) {
    sheet.kind = std::move(kind);
    sheet.message = std::move(message);
    return sheet;
}

std::vector<mark_sheet> mark_each(const std::vector<submission>& all, const mark_sheet& blank,
                                  const request& asked) {
    std::vector<std::vector<mark_sheet>> rows(all.size());
    for (const auto files : {&submission::mains, &submission::helpers}) {
        std::vector<attempt> attempts;
        for (std::size_t row = 0; row < all.size(); ++row) {
            if (!ranges::all_of(rows[row], cannot_be_built)) continue;
            for (const handed_in_file& file : all[row].*files) attempts.push_back({row, file});
        }
        mark_files(attempts, blank, asked, rows);
    }
    std::vector<mark_sheet> sheets;
    for (std::size_t row = 0; row < all.size(); ++row) {
        sheets.push_back(rows[row].empty() ? with_no_work(blank, all[row].others)
                                           : best_of(rows[row], all[row].mains.size()));
        sheets.back().student = all[row].student;
        sheets.back().student_id = all[row].student_id;
    }
    return sheets;
}

}  // namespace calc::detail
