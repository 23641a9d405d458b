#include "calc/course/build/bundle.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {

extern const std::string_view source_bundle;

namespace {

std::map<std::string_view, std::string_view> bundled_files() {
    std::map<std::string_view, std::string_view> files;
    const std::vector<std::string_view> pieces = split(source_bundle, '\0');
    for (std::size_t at = 0; at + 1 < pieces.size(); at += 2) files[pieces[at]] = pieces[at + 1];
    return files;
}

}  // namespace

std::string bundled(std::string_view path) { return std::string(bundled_files().at(path)); }

void write_if_missing(const std::filesystem::path& file, std::string_view text) {
    std::error_code problem;
    if (exists(symlink_status(file, problem))) return;
    create_directories(file.parent_path(), problem);
    if (problem) {
        throw file_error("cannot make the folder " + printable(file.parent_path().string()) + ": " +
                         problem.message());
    }
    write_file(file, text);
}

std::map<std::string, std::string> bundled_under(std::string_view start) {
    std::map<std::string, std::string> files;
    for (const auto& [path, text] : bundled_files()) {
        if (path.starts_with(start)) files.emplace(path, text);
    }
    return files;
}

std::map<std::string, std::string> bundled_helpers() {
    std::map<std::string, std::string> helpers = bundled_under("calc/stages/helpers/");
    helpers.merge(bundled_under("calc/testing"));
    return helpers;
}

}  // namespace calc::detail
