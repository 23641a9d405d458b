#include "calc/base/system/io/io.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <optional>

#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"

namespace calc::detail {
namespace {

// Why standard output could not be flushed, or 0. The C library drops what it could not write, so
// a second flush would succeed.
std::atomic<int> flush_failure{0};

void try_to_flush() {
    if (std::fflush(stdout) != 0) flush_failure = errno;
}

namespace fs = std::filesystem;

// Where the links lead, whether or not a file is there. Nothing if they lead through a file
// descriptor, as /dev/stdout does, since somebody has that very file open.
std::optional<fs::path> past_links(fs::path path) {
    std::error_code ignored;
    for (int links = 0; links < 40; ++links) {
        const std::string folder =
            fs::canonical(fs::absolute(path, ignored).parent_path(), ignored);
        if (folder.starts_with("/proc/") || folder == "/dev/fd") break;
        if (!fs::is_symlink(path, ignored)) return path;
        path = path.parent_path() / fs::read_symlink(path, ignored);
    }
    return std::nullopt;
}

std::string draft_beside(const fs::path& file) {
    return file.parent_path() / (".calc-" + std::to_string(getpid()));
}

}  // namespace

void cannot(std::string_view action, std::string_view what) {
    const std::string reason = std::strerror(errno);
    throw setup_error("cannot " + std::string(action) + " " + printable(what) + ": " + reason);
}

std::string read_stream(std::FILE* stream, std::string_view what, std::size_t most) {
    std::string bytes;
    std::array<char, 16384> block{};
    while (bytes.size() <= most && std::feof(stream) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), stream));
        if (std::ferror(stream) != 0) cannot("read", what);
    }
    return bytes;
}

std::string read_file(const std::string& path) {
    if (path == "-") return read_stream(stdin, "standard input", max_source_bytes);
    const open_file file(std::fopen(path.c_str(), "rb"));
    if (!file) cannot("read", path);
    return read_stream(file.get(), path, max_source_bytes);
}

void write_file(const std::string& path, std::string_view bytes) {
    const auto write_to = [&](const std::string& file_name, const char* mode) {
        open_file file(std::fopen(file_name.c_str(), mode));
        return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
               std::fclose(file.release()) == 0;
    };
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    const std::optional<fs::path> target = past_links(path);
    if (!target && fs::equivalent(path, "/dev/stdout", ignored)) return print(bytes);
    if (!target || (fs::exists(old) && !fs::is_regular_file(old))) {  // These cannot be replaced.
        if (!write_to(path, "ab")) cannot("write", path);
        return;
    }
    if (fs::exists(old) && access(path.c_str(), W_OK) != 0) cannot("write", path);
    const std::string draft = draft_beside(*target);
    const bool written = write_to(draft, "wbx");
    if (written && fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
    if (written && std::rename(draft.c_str(), target->c_str()) == 0) return;
    const int reason = errno;
    fs::remove(draft, ignored);
    errno = reason;
    cannot("write", path);
}

void check_writable(const std::string& path) {
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    errno = path.empty() ? ENOENT : EISDIR;
    if (path.empty() || fs::is_directory(old)) cannot("write", path);
    const std::optional<fs::path> target = past_links(path);
    if (!target) return;
    if (fs::exists(old) && access(path.c_str(), W_OK) != 0) cannot("write", path);
    if (fs::exists(old) && !fs::is_regular_file(old)) return;
    const std::string draft = draft_beside(*target);
    if (!open_file(std::fopen(draft.c_str(), "wbx"))) cannot("write", path);
    fs::remove(draft, ignored);
}

void print(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
        cannot("write to", "standard output");
}

void flush_output() {
    try_to_flush();
    if (flush_failure == 0) return;
    errno = flush_failure;
    cannot("write to", "standard output");
}

void complain(std::string_view text) {
    try_to_flush();
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void complain(const std::exception& reason) {
    complain("calc: error: " + std::string(reason.what()) + "\n");
}

void print_note(std::string_view text) { complain("note: " + std::string(text) + "\n"); }

bool is_terminal(std::FILE* stream) { return isatty(fileno(stream)) != 0; }

bool wants_colour(std::FILE* stream) {
    const char* no_color = std::getenv("NO_COLOR");
    const char* terminal = std::getenv("TERM");
    return is_terminal(stream) && (no_color == nullptr || *no_color == '\0') &&
           (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t terminal_width() {
    const char* asked = std::getenv("COLUMNS");
    std::size_t width = asked != nullptr ? std::strtoul(asked, nullptr, 10) : 0;
    winsize size{};
    if (width == 0 && ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0) width = size.ws_col;
    return width == 0 ? 100 : std::clamp<std::size_t>(width, 40, 1000);
}

}  // namespace calc::detail
