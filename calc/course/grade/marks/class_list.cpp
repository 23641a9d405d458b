#include "calc/course/grade/marks/class_list.hpp"

#include <filesystem>
#include <range/v3/algorithm/any_of.hpp>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/course/command/command.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

// An empty folder is listed too, since it may be a student's. So is one that is not entered: a
// link, which could lead in a circle, or a hidden one such as .git.
void list_folder(const fs::path& folder, std::vector<fs::path>& found) {
    std::error_code ignored;
    std::set<fs::path> entries;
    for (fs::directory_iterator each(folder, ignored), end; each != end; each.increment(ignored))
        entries.insert(each->path());
    if (entries.empty()) found.push_back(folder);
    for (const fs::path& each : entries) {
        const bool is_hidden = each.filename().string().starts_with('.');
        if (fs::is_directory(fs::symlink_status(each, ignored)) && !is_hidden)
            list_folder(each, found);
        else
            found.push_back(each);
    }
}

// Reading a pipe could wait for ever. A ._ file is what macOS adds to an archive.
bool is_submission(const fs::path& path) {
    std::error_code ignored;
    return is_evaluator_source(path.string()) && !path.filename().string().starts_with("._") &&
           (fs::is_regular_file(path, ignored) || !fs::exists(path, ignored));
}

}  // namespace

bool is_class(const std::vector<std::string>& paths) {
    std::error_code ignored;
    return paths.size() > 1 || (paths.size() == 1 && fs::is_directory(paths[0], ignored));
}

class_list::class_list(const std::vector<std::string>& paths) {
    std::error_code ignored;
    std::vector<fs::path> found;
    for (const std::string& path : paths) {
        if (fs::is_directory(path, ignored))
            list_folder(path, found);
        else if (paths.size() == 1 || fs::exists(path, ignored) || is_evaluator_source(path))
            found.emplace_back(path);
        else
            throw std::invalid_argument("there is no file or folder " + backquoted(path));
    }
    std::set<fs::path> seen;
    for (const fs::path& each : found) {
        if (seen.insert(fs::absolute(each, ignored).lexically_normal()).second)
            (is_submission(each) ? submissions : passed_over).push_back(each);
    }
}

void class_list::check_output(const std::string& output,
                              const std::vector<std::string>& command) const {
    std::error_code ignored;
    const auto is_output = [&](const std::string& path) {
        return fs::equivalent(path, output, ignored);
    };
    // The marks of an earlier run may lie among the submissions.
    const std::string target = fs::weakly_canonical(output, ignored);
    const bool holds_marks = target.ends_with(".csv") || target.ends_with(".json");
    if (is_evaluator_source(output) || is_evaluator_source(target) || has_program_ending(target) ||
        ranges::any_of(submissions, is_output) || ranges::any_of(command, is_output) ||
        (!holds_marks && ranges::any_of(passed_over, is_output))) {
        throw std::invalid_argument("the marks would be written over the submission " +
                                    backquoted(output) +
                                    "; name the file to write, as in `--csv marks.csv`");
    }
}

}  // namespace calc::detail
