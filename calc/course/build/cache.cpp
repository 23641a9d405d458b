#include "calc/course/build/cache.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <chrono>
#include <fstream>
#include <map>
#include <thread>

#include "calc/calc.hpp"

namespace calc::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::uintmax_t most_cache_bytes = 500'000'000;
constexpr const char* inputs_file = "inputs";

// When anything about the file last changed. No program can set this back, as it can the date.
std::chrono::nanoseconds change_time(const struct stat& status) {
#ifdef __APPLE__
    const timespec time = status.st_ctimespec;
#else
    const timespec time = status.st_ctim;
#endif
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

fs::path lock_file(const fs::path& entry) { return entry.string() + ".lock"; }

// A file system that has no locks is used without them.
bool take(const open_file& lock, int how) {
    return flock(fileno(lock.get()), how) == 0 || (errno != EWOULDBLOCK && errno != EINTR);
}

// Null if it cannot be had, or if it was removed while we waited for it.
open_file locked(const fs::path& entry, int how) {
    const int file = open(lock_file(entry).c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    open_file lock(fdopen(file, "r+"));
    struct stat status {};
    const bool is_ours = lock && take(lock, how) && fstat(file, &status) == 0;
    return is_ours && status.st_nlink > 0 ? std::move(lock) : nullptr;
}

void remove_entry(const fs::path& entry) {
    std::error_code ignored;
    fs::remove(entry / inputs_file, ignored);
    fs::remove_all(entry, ignored);
    fs::remove(lock_file(entry), ignored);
}

// A line is a stamp, a space and a path. The last line shows that the list was not cut short.
constexpr std::string_view end_of_inputs = "end .\n";

bool is_up_to_date(const fs::path& entry) {
    std::ifstream lines(entry / inputs_file);
    for (std::string stamp, path; std::getline(lines, stamp, ' ') && std::getline(lines, path);) {
        if (stamp == "end") return true;
        if (stamp_of(path) != stamp) return false;
    }
    return false;
}

// Even a tiny entry counts for a megabyte, so that there are never very many.
std::uintmax_t bytes_in(const fs::path& entry) {
    std::uintmax_t bytes = 1'000'000;
    std::error_code problem;
    for (fs::directory_iterator each(entry, problem), end; each != end; each.increment(problem)) {
        const std::uintmax_t size = each->file_size(problem);
        if (!problem) bytes += size;
    }
    return bytes;
}

// Removes what a killed process left half made, and what was used longest ago.
void make_room(const fs::path& cache) {
    std::multimap<fs::file_time_type, fs::path, std::greater<>> newest_first;
    std::error_code ignored;
    for (fs::directory_iterator each(cache, ignored), end; each != end; each.increment(ignored)) {
        if (each->path().extension() == ".lock")
            newest_first.emplace(each->last_write_time(ignored), cache / each->path().stem());
    }
    std::uintmax_t bytes = 0;
    for (const auto& [time, entry] : newest_first) {
        bytes += bytes_in(entry);
        if (bytes <= most_cache_bytes && fs::exists(entry / inputs_file, ignored)) continue;
        if (const open_file lock = locked(entry, LOCK_EX | LOCK_NB)) remove_entry(entry);
    }
}

}  // namespace

std::string environment_variable(const char* variable) {
    const char* const value = std::getenv(variable);
    return value != nullptr ? value : "";
}

std::string stamp_of(const fs::path& file) {
    struct stat status {};
    if (stat(file.c_str(), &status) != 0) return "";
    return fmt::format("{}-{}-{}", status.st_ino, status.st_size, change_time(status).count());
}

fs::path cache_folder() {
    std::error_code ignored;
    fs::path base = environment_variable("XDG_CACHE_HOME");
    if (!base.is_absolute()) {
        const fs::path home = environment_variable("HOME");
        if (!home.is_absolute() || !fs::is_directory(home, ignored)) return {};
        base = home / ".cache";
    }
    fs::create_directories(base, ignored);
    const fs::path cache = base / "calc";
    mkdir(cache.c_str(), 0700);
    struct stat status {};
    const bool is_private = stat(cache.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                            status.st_uid == geteuid() && (status.st_mode & 0022) == 0;
    return is_private && access(cache.c_str(), W_OK) == 0 ? cache : fs::path();
}

// Since it starts with the other constructor, the destructor runs even if `fill` throws.
cache_entry::cache_entry(const std::string& description, const filler& fill) : cache_entry() {
    const fs::path cache = cache_folder();
    // Two builds of calc may have one version, and still fill an entry differently.
    const std::string this_calc = std::string(version()) + stamp_of("/proc/self/exe");
    const std::size_t key = std::hash<std::string>{}(this_calc + description);
    // An entry that is out of date may still be in use. After ten tries we go on to another.
    for (int tries = 0; !cache.empty() && tries < 100; ++tries) {
        folder_ = cache / fmt::format("{:016x}-{}", key, tries / 10);
        lock_ = locked(folder_, LOCK_SH);
        if (lock_) futimens(fileno(lock_.get()), nullptr);
        if (lock_ && is_up_to_date(folder_)) return;
        lock_.reset();
        lock_ = locked(folder_, LOCK_EX | LOCK_NB);
        if (lock_) {
            if (!is_up_to_date(folder_)) make(fill);
            take(lock_, LOCK_SH);
            make_room(cache);
            return;
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    std::error_code ignored;
    std::string pattern = fs::temp_directory_path(ignored) / "calc-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) cannot("make", "a temporary folder");
    folder_ = fs::absolute(pattern);
    is_discarded_ = true;
    fill(folder_);
}

void cache_entry::make(const filler& fill) {
    is_discarded_ = true;
    std::error_code ignored;
    fs::remove(folder_ / inputs_file, ignored);
    fs::remove_all(folder_, ignored);
    if (mkdir(folder_.c_str(), 0700) != 0) cannot("make the folder", folder_.string());
    const auto start = std::chrono::system_clock::now().time_since_epoch();
    const made_from inputs = fill(folder_);
    if (!inputs) return;

    std::string lines;
    for (const std::string& path : *inputs) {
        if (path.starts_with(folder_.string())) continue;
        lines += stamp_of(path) + " " + path + "\n";
        // If it was saved meanwhile, there is no telling which text was read.
        struct stat status {};
        if (stat(path.c_str(), &status) != 0 || change_time(status) > start) return;
    }
    // So a file of the entry's own that is damaged later has the entry made again.
    for (const auto& each : fs::recursive_directory_iterator(folder_, ignored)) {
        if (each.is_regular_file(ignored))
            lines += stamp_of(each) + " " + each.path().string() + "\n";
    }
    write_file(folder_ / inputs_file, lines.append(end_of_inputs));
    is_discarded_ = false;
}

cache_entry::~cache_entry() {
    if (is_discarded_) remove_entry(folder_);
}

}  // namespace calc::detail
