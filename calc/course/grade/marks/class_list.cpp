#include "calc/course/grade/marks/class_list.hpp"

#include <map>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/course/command/command.hpp"
#include "calc/course/grade/marks/class_files.hpp"
#include "calc/course/grade/marks/download.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

fs::path in_full(const fs::path& path) {
    std::error_code ignored;
    return fs::absolute(path, ignored).lexically_normal();
}

// Canvas gives no two files one id, so hw_1_2_ada.ml and hw_1_2_bob.ml are not from Canvas.
std::vector<std::optional<owner>> owners_of(const std::vector<fs::path>& files,
                                            bool may_be_canvas) {
    std::vector<std::optional<owner>> owners;
    std::map<fs::path, int> files_with_id;
    const auto id_of = [](const owner& it) { return it.download / it.student_id / it.file_id; };
    for (const fs::path& file : files) {
        std::optional<owner> found = moodle_owner(in_full(file));
        if (!found && may_be_canvas && !is_clutter(file)) found = canvas_owner(in_full(file));
        if (found && is_evaluator_source(found->original)) ++files_with_id[id_of(*found)];
        owners.push_back(found);
    }
    for (std::optional<owner>& each : owners) {
        if (each && files_with_id[id_of(*each)] > 1) each.reset();
    }
    return owners;
}

// For each path, those of the others that use it. Of two that use each other, neither serves.
std::map<std::string, std::set<std::string>> served_by(const std::vector<std::string>& paths) {
    if (paths.size() < 2) return {};
    std::error_code ignored;
    const auto real = [&](const std::string& path) { return fs::weakly_canonical(path, ignored); };
    std::map<fs::path, std::set<std::string>> users;
    for (const auto& [user, used] : files_used_by(paths)) {
        for (const std::string& each : used) users[real(each)].insert(user);
    }
    std::map<std::string, std::set<std::string>> served;
    for (const std::string& path : paths) {
        for (const std::string& user : users[real(path)]) {
            if (!users[real(user)].contains(path)) served[path].insert(user);
        }
    }
    return served;
}

}  // namespace

bool is_class(const std::vector<std::string>& paths) {
    std::error_code ignored;
    return paths.size() > 1 || (paths.size() == 1 && fs::is_directory(paths[0], ignored));
}

class_list::class_list(const request& asked) : files_(files_among(asked.paths)) {
    const bool is_alone = !is_class(asked.paths);
    const std::vector<std::optional<owner>> owners = owners_of(files_, !asked.gradescope);
    std::map<fs::path, std::size_t> rows;
    for (std::size_t at = 0; at < files_.size(); ++at) {
        const fs::path& file = files_[at];
        const std::optional<owner>& whose = owners[at];
        const bool is_no_work =
            is_clutter(file) ||
            (whose && (is_clutter(whose->original) || came_with_workbook(in_full(file))));
        const bool is_work = could_be_evaluator(file) && (is_alone || !is_no_work);
        if (!is_work) passed_over.push_back({file});
        if (!whose) {
            if (is_work) submissions.push_back({.mains = {{file, file}}});
            continue;
        }
        const auto [row, is_new] =
            rows.emplace(whose->download / whose->student_id, submissions.size());
        if (is_new) submissions.push_back({whose->student, whose->student_id});
        const bool is_renamed = !whose->original.empty() && !is_alone && !is_no_work;
        const std::string path =
            is_renamed ? restored(file, whose->original, row->second) : file.string();
        if (is_work)
            submissions[row->second].mains.push_back({file, path});
        else
            submissions[row->second].others.push_back(file);
    }
    set_helpers_apart();
}

// Links to the file by the names that the student's other files may know it by, and gives a link.
std::string class_list::restored(const fs::path& file, const std::string& original,
                                 std::size_t row) {
    if (!renamed_) renamed_.emplace("a download", [](const fs::path&) { return made_from(); });
    const fs::path folder = renamed_->folder() / std::to_string(row);
    std::error_code problem;
    fs::create_directory(folder, problem);
    // A file that has a name already has the first claim to it, and keeps it.
    const fs::path link = folder / original;
    const bool is_taken = fs::read_symlink(link, problem).string().ends_with("_" + original);
    const fs::path own = is_taken ? folder / file.filename() : link;
    fs::remove(own, problem);
    fs::create_symlink(fs::absolute(file), own, problem);
    if (problem) cannot("write", "a temporary file");
    fs::create_symlink(fs::absolute(file), folder / without_repeat_number(original), problem);
    return own;
}

void class_list::set_helpers_apart() {
    std::vector<std::string> paths;
    for (const submission& each : submissions) {
        for (const handed_in_file& file : each.mains) paths.push_back(file.path);
    }
    const auto served = served_by(paths);
    std::map<std::string, submission*> submission_of;
    for (submission& each : submissions) {
        for (const handed_in_file& file : each.mains) submission_of[file.path] = &each;
    }
    for (const auto& [path, users] : served) {
        submission& own = *submission_of.at(path);
        std::set<std::string> mains = users;
        std::erase_if(mains, [&](const std::string& user) { return served.contains(user); });
        const auto is_own = [&](const std::string& user) { return submission_of.at(user) == &own; };
        const bool is_loose = own.student_id.empty();
        if (is_loose ? mains.empty() : !ranges::any_of(users, is_own)) continue;
        const auto file = ranges::find(own.mains, path, &handed_in_file::path);
        if (is_loose) passed_over.push_back({file->shown, *mains.begin()});
        // What several submissions share is the work of none of them.
        if (!is_loose)
            own.helpers.push_back(*file);
        else if (mains.size() == 1)
            submission_of.at(*mains.begin())->helpers.push_back(*file);
        own.mains.erase(file);
    }
    std::erase_if(submissions,
                  [](const submission& each) { return each.mains.empty() && each.others.empty(); });
}

void class_list::check_output(const std::string& output,
                              const std::vector<std::string>& command) const {
    std::error_code ignored;
    const auto is_output = [&](const fs::path& path) {
        return fs::equivalent(path, output, ignored);
    };
    // The marks of an earlier run may lie among the submissions.
    const std::string target = fs::weakly_canonical(output, ignored);
    const bool holds_marks = target.ends_with(".csv") || target.ends_with(".json");
    const auto is_at_risk = [&](const fs::path& path) {
        return is_output(path) && (!holds_marks || is_evaluator_source(path.string()));
    };
    if (is_evaluator_source(output) || is_evaluator_source(target) || has_program_ending(target) ||
        ranges::any_of(files_, is_at_risk) || ranges::any_of(command, is_output)) {
        throw std::invalid_argument("the marks would be written over the submission " +
                                    backquoted(output) +
                                    "; name the file to write, as in `--csv marks.csv`");
    }
}

}  // namespace calc::detail
