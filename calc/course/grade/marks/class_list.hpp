// The submissions among the files and folders that were named.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calc/course/build/cache.hpp"
#include "calc/course/command/request.hpp"

namespace calc::detail {

// Several paths, or a folder.
bool is_class(const std::vector<std::string>& paths);

struct handed_in_file {
    std::string shown;  // Where the teacher has it.
    std::string path;   // Where it is built, which is elsewhere if Canvas renamed it.
};

// What gets one row: a student's files in a download, and otherwise a file with those that serve
// it.
struct submission {
    std::string student{}, student_id{};
    // The evaluators that no other file uses, and those to try if none of them can be built.
    std::vector<handed_in_file> mains{}, helpers{};
    std::vector<std::string> others{};  // What cannot be marked.
};

struct passed_over_file {
    std::string path, serves{};
};

class class_list {
public:
    explicit class_list(const request& asked);

    // Throws std::invalid_argument if writing to `output` could destroy somebody's work.
    void check_output(const std::string& output, const std::vector<std::string>& command) const;

    std::vector<submission> submissions;  // In the order of their first files.
    std::vector<passed_over_file> passed_over;

private:
    std::string restored(const std::filesystem::path& file, const std::string& original,
                         std::size_t row);
    void set_helpers_apart();

    std::vector<std::filesystem::path> files_;
    std::optional<cache_entry> renamed_;  // A temporary folder, with one inside for each student.
};

}  // namespace calc::detail
