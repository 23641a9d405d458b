#include "calc/cli/prompt/history_file.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view version_line = "calc history 1\n";
constexpr off_t bytes_loaded = 1 << 20;

std::string line_for(std::string_view entry) {
    std::string line;
    for (const char c : entry) {
        if (c == '\\' || c == '\n') line += '\\';
        line += c == '\n' ? 'n' : c;
    }
    return line + '\n';
}

// A last line with no end was cut short, and is left out.
std::vector<std::string> entries_in(std::string_view lines) {
    std::vector<std::string> entries(1);
    for (std::size_t at = 0; at < lines.size(); ++at) {
        if (lines[at] == '\n') {
            entries.emplace_back();
        } else if (lines.substr(at, 2) == "\\n" || lines.substr(at, 2) == "\\\\") {
            entries.back() += lines[++at] == 'n' ? '\n' : '\\';
        } else {
            entries.back() += lines[at];
        }
    }
    entries.pop_back();
    return entries;
}

// A folder that cannot be made shows up when the file is opened.
void make_private_folders(const fs::path& folder) {
    fs::path so_far;
    for (const fs::path& part : folder) mkdir((so_far /= part).c_str(), 0700);
}

// The file, known to be a history, and locked against other prompts while this lives.
class locked_history {
public:
    explicit locked_history(const std::string& path) : path_(path) {
        make_private_folders(fs::path(path).parent_path());
        fd_ = open(path.c_str(), O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC | O_NONBLOCK, 0600);
        if (fd_ >= 0) owner_.reset(fdopen(fd_, "a+"));
        if (!owner_) cannot("open", path);
        flock(fd_, LOCK_EX);
        if (!fs::is_regular_file(path)) throw file_error(printable(path) + " is not a plain file");
        if (size() == 0) add(version_line);
        if (bytes(0, version_line.size()) != version_line)
            throw file_error(printable(path) + " is not a history that this calc can read");
        fchmod(fd_, 0600);
    }

    off_t size() const { return lseek(fd_, 0, SEEK_END); }

    std::string bytes(off_t from, std::size_t most) const {
        std::string text(most, '\0');
        const ssize_t count = pread(fd_, text.data(), most, from);
        if (count < 0) cannot("read", path_);
        text.resize(count);
        return text;
    }

    void add(std::string_view text) const {
        while (!text.empty()) {
            const ssize_t count = write(fd_, text.data(), text.size());
            if (count <= 0) cannot("write", path_);
            text.remove_prefix(count);
        }
    }

private:
    std::string path_;
    int fd_ = -1;
    open_file owner_;
};

std::string variable(const char* called) {
    const char* value = std::getenv(called);
    return value != nullptr ? value : "";
}

}  // namespace

std::string history_path() {
    if (const std::string path = variable("CALC_HISTORY"); !path.empty())
        return path == "/dev/null" ? "" : path;
    if (const std::string state = variable("XDG_STATE_HOME"); state.starts_with('/'))
        return state + "/calc/history";
    const std::string home = variable("HOME");
    return home.empty() ? "" : home + "/.local/state/calc/history";
}

std::vector<std::string> history_file::load() {
    if (path_.empty()) return {};
    try {
        const locked_history file(path_);
        const std::string tail =
            file.bytes(std::max<off_t>(file.size() - bytes_loaded, 0), bytes_loaded);
        // Its first line is the version, or a part of an entry.
        return entries_in(std::string_view(tail).substr(tail.find('\n') + 1));
    } catch (const std::runtime_error& reason) {
        give_up(reason);
        return {};
    }
}

void history_file::append(std::string_view entry) {
    if (path_.empty()) return;
    try {
        const locked_history file(path_);
        const bool cut_short = file.bytes(file.size() - 1, 1) != "\n";
        file.add((cut_short ? "\n" : "") + line_for(entry));
    } catch (const std::runtime_error& reason) {
        give_up(reason);
    }
}

void history_file::give_up(const std::exception& reason) {
    complain("calc: warning: history will not be saved: " + std::string(reason.what()) + "\n");
    path_.clear();
}

}  // namespace calc::detail
