#include "calc/course/grade/marks/class_files.hpp"

#include <range/v3/algorithm/contains.hpp>
#include <set>

#include "calc/base/core/text.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

bool is_issued_folder(const fs::path& folder) {
    constexpr std::string_view names[] = {"solutions", "tests", "calc", "build"};
    std::error_code ignored;
    return ranges::contains(names, folder.filename().string()) &&
           fs::exists(folder.parent_path() / ".calc-workbook", ignored);
}

// A link is not entered, since it could lead in a circle.
void list_folder(const fs::path& folder, std::vector<fs::path>& found) {
    std::error_code ignored;
    std::set<fs::path> entries;
    for (fs::directory_iterator each(folder, ignored), end; each != end; each.increment(ignored))
        entries.insert(each->path());
    if (entries.empty()) found.push_back(folder);
    for (const fs::path& each : entries) {
        const bool is_folder = fs::is_directory(fs::symlink_status(each, ignored));
        if (is_folder && !is_clutter(each) && !is_issued_folder(each))
            list_folder(each, found);
        else
            found.push_back(each);
    }
}

}  // namespace

std::vector<fs::path> files_among(const std::vector<std::string>& paths) {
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
    std::erase_if(found, [&](const fs::path& each) {
        return !seen.insert(fs::absolute(each, ignored).lexically_normal()).second;
    });
    return found;
}

bool is_clutter(const fs::path& path) {
    const std::string name = path.filename();
    return name.starts_with('.') || name.starts_with("~$") || name.ends_with('~') ||
           (name.starts_with('#') && name.ends_with('#')) || name == "__MACOSX";
}

bool came_with_workbook(const fs::path& path) {
    return path.has_relative_path() &&
           (is_issued_folder(path) || came_with_workbook(path.parent_path()));
}

// Reading a pipe could wait for ever.
bool could_be_evaluator(const fs::path& path) {
    std::error_code ignored;
    return is_evaluator_source(path.string()) &&
           (fs::is_regular_file(path, ignored) || !fs::exists(path, ignored));
}

}  // namespace calc::detail
