#include "calc/base/system/linux.hpp"

#ifdef __linux__
#include <sched.h>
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

// The folders of the process's control group and of those above it, in versions 1 and 2. Inside a
// container, the group's own folder may be mounted as the top one.
std::vector<std::string> group_folders(const std::string& root, const std::string& controller) {
    std::vector<std::string> folders;
    std::ifstream groups(root + "/proc/self/cgroup");
    for (std::string line; std::getline(groups, line);) {  // number:controllers:path
        const std::size_t first = line.find(':');
        const std::size_t second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = "," + line.substr(first + 1, second - first - 1) + ",";
        const bool is_version_2 = controllers == ",,";
        if (!is_version_2 && controllers.find("," + controller + ",") == std::string::npos)
            continue;
        const std::string top = root + "/sys/fs/cgroup" + (is_version_2 ? "" : "/" + controller);
        const std::string group = line.substr(second + 1) + "/";
        for (auto end = group.find('/'); end != std::string::npos; end = group.find('/', end + 1))
            folders.push_back(top + group.substr(0, end));
    }
    return folders;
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
    std::uint64_t least = UINT64_MAX;
    for (const std::string& folder : group_folders(root, "memory")) {
        std::uint64_t limit = 0;  // It stays 0 for "max".
        std::ifstream(folder + "/memory.max") >> limit;
        std::ifstream(folder + "/memory.limit_in_bytes") >> limit;
        if (limit > 0) least = std::min(least, limit);
    }
    return least;
}

std::uint64_t cgroup_processor_limit(const std::string& root) {
    std::uint64_t least = UINT64_MAX;
    for (const std::string& folder : group_folders(root, "cpu")) {
        std::int64_t quota = 0;  // No limit is "max", or -1.
        std::int64_t period = 0;
        std::ifstream(folder + "/cpu.max") >> quota >> period;
        std::ifstream(folder + "/cpu.cfs_quota_us") >> quota;
        std::ifstream(folder + "/cpu.cfs_period_us") >> period;
        if (quota > 0 && period > 0)
            least = std::min<std::uint64_t>(least, std::max(quota, period) / period);
    }
    return least;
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
std::uint64_t processors_allowed() {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : UINT64_MAX;
}
void prefer_huge_pages(void* begin, std::size_t bytes) { madvise(begin, bytes, MADV_HUGEPAGE); }
void adopt_orphans() { prctl(PR_SET_CHILD_SUBREAPER, 1); }
void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }
#else
std::uint64_t processors_allowed() { return UINT64_MAX; }
void prefer_huge_pages(void* /*begin*/, std::size_t /*bytes*/) {}
void adopt_orphans() {}
void die_with_parent() {}
#endif

}  // namespace calc::detail::os
