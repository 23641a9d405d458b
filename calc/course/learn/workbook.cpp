#include "calc/course/learn/workbook.hpp"

#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include "calc/base/core/text.hpp"
#include "calc/course/build/bundle.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* marker = ".calc-workbook";
constexpr std::string_view format = "calc workbook 1\n";

std::string file_path(const exercise& which) {
    return fmt::format("exercises/{}.hpp", numbered_name(which));
}
std::string solution_path(const exercise& which) {
    return fmt::format("solutions/{}.hpp", numbered_name(which));
}
std::string tests_path(const exercise& which) {
    return fmt::format("tests/{}.cpp", numbered_name(which));
}

// What every exercise is built with: the text of each file, by its path.
std::map<std::string, std::string> common_files() {
    std::map<std::string, std::string> files = bundled_helpers();
    files["CMakeLists.txt"] = bundled("calc/course/learn/workbook/CMakeLists.txt.in");
    files["tests/catch.hpp"] = bundled("calc/course/learn/workbook/catch.hpp.in");
    return files;
}

bool is_workbook(const fs::path& folder) {
    std::error_code ignored;
    return fs::exists(folder / marker, ignored);
}

// Makes it if need be. What goes wrong here is met again, and reported, when a file is written.
open_file locked_folder(const fs::path& folder) {
    std::error_code ignored;
    fs::create_directories(folder, ignored);
    open_file lock(std::fopen((folder / ".").c_str(), "r"));
    if (lock) flock(fileno(lock.get()), LOCK_EX);
    return lock;
}

// Gives the folder's canonical path.
fs::path marked_as_workbook(const fs::path& folder) {
    const std::string name = backquoted(folder.string());
    std::error_code ignored;
    if (!is_workbook(folder) && fs::exists(folder, ignored) &&
        !(fs::is_directory(folder, ignored) && fs::is_empty(folder, ignored))) {
        throw file_error(name + " is not a workbook; name a new or an empty folder");
    }
    write_if_missing(folder / marker, format);
    if (trim(read_file(folder / marker)) != trim(format))
        throw file_error(name + " is not in the format that this calc knows, " +
                         backquoted(trim(format)));
    return fs::canonical(folder);
}

}  // namespace

std::optional<fs::path> workbook::around(const fs::path& path) {
    if (is_workbook(path)) return path;
    std::error_code ignored;
    for (fs::path folder = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
         folder.has_relative_path(); folder = folder.parent_path()) {
        if (is_workbook(folder))
            return path.is_absolute() ? folder : fs::proximate(folder, ignored);
    }
    return std::nullopt;
}

workbook::workbook(const fs::path& folder)
    : lock_(locked_folder(folder)),
      is_new_(!is_workbook(folder)),
      given_(folder),
      folder_(marked_as_workbook(folder)),
      issued_(folder_) {
    write_if_missing(build() / ".gitignore", "*\n");
    renew("README.md", bundled("calc/course/learn/workbook/README.md.in"));
    for (const auto& [path, text] : common_files()) renew(path, text);
    for (const exercise& each : exercises()) {
        const std::string handout = handout_of(each);
        issued_.supply(file_path(each), handout);
        renew(solution_path(each), solution_of(each));
        // Work keeps the tests that it was begun with, so what has passed stays passed.
        if (checksum(contents_or_nothing(file(each))) == checksum(handout))
            renew(tests_path(each), tests_of(each));
        else
            issued_.supply(tests_path(each), tests_of(each));
    }
    issued_.save_record();
    lock_.reset();
}

void workbook::renew(const std::string& path, std::string_view text) {
    try {
        if (issued_.renew(path, text)) return;
        print_note(
            fmt::format("you have changed {}, so it was not brought up to date. To get the new "
                        "version, rename your file and run `calc learn` again.",
                        printable(shown(folder_ / path))));
    } catch (const file_error& problem) {
        print_note(fmt::format("{}, so it was not brought up to date.", shown(problem.what())));
    }
}

fs::path workbook::file(const exercise& which) const { return folder_ / file_path(which); }
fs::path workbook::tests(const exercise& which) const { return folder_ / tests_path(which); }
fs::path workbook::solution(const exercise& which) const { return folder_ / solution_path(which); }
fs::path workbook::record(const exercise& which, const char* ending) const {
    return build() / (numbered_name(which) + ending);
}

std::string workbook::shown(std::string text) const {
    const std::string relative = given_ == "." ? "" : (given_ / "").string();
    for (const std::string& whole : {(folder_ / "./").string(), (folder_ / "").string()}) {
        for (auto at = text.find(whole); at != std::string::npos;
             at = text.find(whole, at + relative.size())) {
            text.replace(at, whole.size(), relative);
        }
    }
    return text;
}

std::map<std::string, std::string> workbook::common_headers() const {
    std::map<std::string, std::string> headers{{"tests/catch.hpp", ""}};
    std::error_code ignored;
    for (const auto& each : fs::recursive_directory_iterator(folder_ / "calc", ignored)) {
        if (each.is_regular_file(ignored)) headers[each.path().lexically_relative(folder_)];
    }
    for (auto& [path, text] : headers) text = contents_or_nothing(folder_ / path);
    return headers;
}

std::string workbook::state(const exercise& which) const {
    return contents_or_nothing(file(which)) + '\0' + contents_or_nothing(tests(which));
}

bool workbook::is_untouched(const exercise& which) const {
    return issued_.is_unchanged(file_path(which));
}

bool workbook::is_done(const exercise& which) const {
    return checksum(contents_or_nothing(record(which, ".passed"))) == checksum(state(which));
}

void workbook::check_writable() const {
    if (access(build().c_str(), W_OK) != 0)
        cannot("write your progress to the read-only folder", shown(build()));
}

void workbook::mark_done(const exercise& which, const std::string& state) const {
    write_file(record(which, ".passed"), state);
}

std::size_t workbook::next_hints(const exercise& which) const {
    std::string marks = contents_or_nothing(record(which, ".hints"));
    marks += '|';
    write_file(record(which, ".hints"), marks);
    return std::min(marks.size(), which.hints.size());
}

}  // namespace calc::detail
