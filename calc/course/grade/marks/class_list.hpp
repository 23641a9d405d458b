// The submissions among the files and folders that were named.
#pragma once

#include <string>
#include <vector>

namespace calc::detail {

// Several paths, or a folder.
bool is_class(const std::vector<std::string>& paths);

// In the order given, and within a folder by name. No path comes twice.
struct class_list {
    explicit class_list(const std::vector<std::string>& paths);

    // Throws std::invalid_argument if writing to `output` could destroy somebody's work.
    void check_output(const std::string& output, const std::vector<std::string>& command) const;

    std::vector<std::string> submissions, passed_over;
};

}  // namespace calc::detail
