// The entries typed at the prompt, kept between runs.
//
// The file is UTF-8. Its first line is `calc history 1`, and each later line is one entry, the
// oldest first, in which a backslash is written `\\` and a line break `\n`. It is only ever added
// to. Every later release must read this format; a file with another first line is left alone.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

// CALC_HISTORY, or calc/history in XDG_STATE_HOME or ~/.local/state. Empty if there is no home.
std::string history_path();

// After a failure this warns once, and then does nothing.
class history_file {
public:
    explicit history_file(std::string path) : path_(std::move(path)) {}

    // The entries in the last megabyte.
    std::vector<std::string> load();
    void append(std::string_view entry);

private:
    void give_up(const std::exception& reason);

    std::string path_;
};

}  // namespace calc::detail
