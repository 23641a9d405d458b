#include "calc/base/system/linux.hpp"

#ifdef __linux__
#include <sys/mman.h>
#include <sys/prctl.h>
#endif

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <vector>

namespace calc::detail::os {
namespace {

// Inside a container, the group's own folder may be mounted as the top one.
std::uint64_t least_on_the_way_up(const std::string& top, std::string group, const char* file) {
    std::uint64_t least = UINT64_MAX;
    while (true) {
        std::uint64_t limit = 0;  // It stays 0 for "max".
        std::ifstream(top + group + file) >> limit;
        if (limit > 0) least = std::min(least, limit);
        if (group.find('/') == std::string::npos) return least;
        group.erase(group.rfind('/'));
    }
}

// The fields of a `stat` file that follow the program's name, which may hold any character.
std::vector<std::string> status_in(const std::filesystem::path& folder) {
    std::string text;
    std::getline(std::ifstream(folder / "stat"), text, '\0');
    std::istringstream fields(text.substr(text.rfind(')') + 1));
    return {std::istream_iterator<std::string>(fields), {}};
}

}  // namespace

std::uint64_t cgroup_memory_limit(const std::string& root) {
    std::string version_1;
    std::string version_2;
    std::ifstream groups(root + "/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {  // number:controllers:path
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = line.substr(first + 1, second - first - 1);
        if (controllers.empty()) version_2 = line.substr(second + 1);
        if (controllers.find("memory") != std::string::npos) version_1 = line.substr(second + 1);
    }
    const std::string top = root + "/sys/fs/cgroup";
    return std::min(least_on_the_way_up(top, version_2, "/memory.max"),
                    least_on_the_way_up(top + "/memory", version_1, "/memory.limit_in_bytes"));
}

std::uint64_t pages_mapped() {
    std::uint64_t count = 0;
    std::ifstream("/proc/self/statm") >> count;
    return count;
}

std::set<int> our_children() {
    std::ifstream list("/proc/thread-self/children");
    std::set<int> children;
    for (int each = 0; list >> each;) children.insert(each);
    return children;
}

void add_activity(int process, activity& total) {
    const std::filesystem::path folder = "/proc/" + std::to_string(process);
    const std::vector<std::string> status = status_in(folder);
    // User and system time: its own, and then that of the children that it has waited for.
    for (std::size_t at = 11; at < 15 && at < status.size(); ++at)
        total.processor_seconds +=
            std::stod(status[at]) / static_cast<double>(sysconf(_SC_CLK_TCK));
    if (status.size() > 21) total.bytes += std::stoull(status[21]) * sysconf(_SC_PAGESIZE);
    std::error_code gone;
    for (std::filesystem::directory_iterator thread(folder / "task", gone), end;
         !gone && thread != end; thread.increment(gone)) {
        const std::vector<std::string> state = status_in(thread->path());
        if (!state.empty() && (state[0] == "R" || state[0] == "D")) total.is_awake = true;
        std::ifstream children(thread->path() / "children");
        for (int each = 0; children >> each;) add_activity(each, total);
    }
}

#ifdef __linux__
void prefer_huge_pages(void* begin, std::size_t bytes) { madvise(begin, bytes, MADV_HUGEPAGE); }
void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }
void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }
#else
void prefer_huge_pages(void* /*begin*/, std::size_t /*bytes*/) {}
void adopt_orphans() {}
void die_with_parent() {}
#endif

}  // namespace calc::detail::os
