#include "calc/cli/learn/workbook.hpp"

#include "calc/cli/bundle.hpp"
#include "calc/cli/io.hpp"
#include "calc/core/text.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr const char* marker = ".calc-workbook";
constexpr std::string_view format = "calc workbook 1\n";

}  // namespace

std::string contents_or_nothing(const fs::path& file) {
    try {
        return read_file(file);
    } catch (const file_error&) {
        return "";
    }
}

bool workbook::is_in(const fs::path& folder) {
    std::error_code ignored;
    return fs::exists(folder / marker, ignored);
}

workbook::workbook(const fs::path& folder) : given_(folder), is_new_(!is_in(folder)) {
    const std::string name = backquoted(folder.string());
    std::error_code ignored;
    if (is_new_ && fs::exists(folder, ignored) &&
        !(fs::is_directory(folder, ignored) && fs::is_empty(folder, ignored))) {
        throw file_error(name + " is not a workbook; name a new or an empty folder");
    }
    write_if_missing(folder / marker, format);
    if (trim(read_file(folder / marker)) != trim(format))
        throw file_error(name + " is not in the format that this calc knows, " +
                         backquoted(trim(format)));
    folder_ = fs::canonical(folder);

    const std::string from = "calc/cli/learn/workbook/";
    write_if_missing(folder_ / "CMakeLists.txt", bundled(from + "CMakeLists.txt.in"));
    write_if_missing(folder_ / "README.md", bundled(from + "README.md.in"));
    write_if_missing(folder_ / "tests/catch.hpp", bundled(from + "catch.hpp.in"));
    write_if_missing(build() / ".gitignore", "*\n");
    write_helpers(folder_);
    for (const exercise& each : exercises()) {
        write_if_missing(file(each), handout_of(each));
        write_if_missing(solution(each), solution_of(each));
        write_if_missing(tests(each), tests_of(each));
    }
}

fs::path workbook::file(const exercise& which) const {
    return folder_ / "exercises" / (numbered_name(which) + ".hpp");
}
fs::path workbook::solution(const exercise& which) const {
    return folder_ / "solutions" / (numbered_name(which) + ".hpp");
}
fs::path workbook::tests(const exercise& which) const {
    return folder_ / "tests" / (numbered_name(which) + ".cpp");
}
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

std::string workbook::state(const exercise& which) const {
    return contents_or_nothing(file(which)) + '\0' + contents_or_nothing(tests(which));
}

bool workbook::is_untouched(const exercise& which) const {
    return contents_or_nothing(file(which)) == handout_of(which);
}

bool workbook::is_done(const exercise& which) const {
    return contents_or_nothing(record(which, ".passed")) == state(which);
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
