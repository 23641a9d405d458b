// A student's folder of exercises. Only what is in its build/ is ever changed.
#pragma once

#include <filesystem>

#include "calc/cli/learn/exercise.hpp"

namespace calc::detail {

class workbook {
public:
    // Writes whichever files are missing. Throws a file_error if the folder is something else.
    explicit workbook(const std::filesystem::path& folder);
    static bool is_in(const std::filesystem::path& folder);

    bool is_new() const { return is_new_; }
    const std::filesystem::path& folder() const { return folder_; }  // Absolute.
    std::filesystem::path build() const { return folder_ / "build"; }
    std::filesystem::path file(const exercise& which) const;
    std::filesystem::path solution(const exercise& which) const;
    // The text with the folder's name in it as the user wrote it.
    std::string shown(std::string text) const;

    // All that a verdict on the exercise depends on.
    std::string state(const exercise& which) const;
    bool is_untouched(const exercise& which) const;
    bool is_done(const exercise& which) const;
    void mark_done(const exercise& which, const std::string& state) const;

    // How many hints to show: one more at each call.
    std::size_t next_hints(const exercise& which) const;

private:
    std::filesystem::path tests(const exercise& which) const;
    std::filesystem::path record(const exercise& which, const char* ending) const;

    std::filesystem::path given_, folder_;
    bool is_new_;
};

// Empty if it cannot be read, as for a moment while an editor saves it.
std::string contents_or_nothing(const std::filesystem::path& file);

}  // namespace calc::detail
