// A student's folder of exercises. A file that the student has changed is never replaced.
#pragma once

#include <filesystem>
#include <optional>

#include "calc/base/system/io/io.hpp"
#include "calc/course/learn/exercise.hpp"
#include "calc/course/learn/issued_files.hpp"

namespace calc::detail {

class workbook {
public:
    // Writes the files that are missing, and renews those that an older calc wrote.
    // Throws a file_error if the folder is something else.
    explicit workbook(const std::filesystem::path& folder);
    // The workbook that `path` is anywhere inside, whether or not there is a file at `path`.
    static std::optional<std::filesystem::path> around(const std::filesystem::path& path);

    bool is_new() const { return is_new_; }
    const std::filesystem::path& folder() const { return folder_; }  // Absolute.
    std::filesystem::path build() const { return folder_ / "build"; }
    std::filesystem::path file(const exercise& which) const;
    std::filesystem::path tests(const exercise& which) const;
    std::filesystem::path solution(const exercise& which) const;
    // The text with the folder's name in it as the user wrote it.
    std::string shown(std::string text) const;

    // The helpers and tests/catch.hpp, as the student has them: the text of each, by its path.
    std::map<std::string, std::string> common_headers() const;
    // The text of the exercise and of its tests.
    std::string state(const exercise& which) const;
    bool is_untouched(const exercise& which) const;
    bool is_done(const exercise& which) const;
    // Throws a file_error if progress cannot be recorded.
    void check_writable() const;
    void mark_done(const exercise& which, const std::string& state) const;

    // How many hints to show: one more at each call.
    std::size_t next_hints(const exercise& which) const;

private:
    void renew(const std::string& path, std::string_view text);
    std::filesystem::path record(const exercise& which, const char* ending) const;

    open_file lock_;  // Held while files are written, so that two runs take turns.
    bool is_new_;
    std::filesystem::path given_, folder_;
    issued_files issued_;
};

}  // namespace calc::detail
