#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>

#include "calc/base/system/linux.hpp"
#include "calc/base/system/system.hpp"

namespace calc::detail::os {
namespace {

std::uint64_t limit_on(auto resource) {
    rlimit limit{};
    const bool is_set = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_set ? limit.rlim_cur : UINT64_MAX;
}

std::uint64_t own_limit() { return std::min(limit_on(RLIMIT_AS), limit_on(RLIMIT_DATA)); }

}  // namespace

char* take_pages(std::size_t bytes, bool huge) {
    void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) return nullptr;
    if (huge) prefer_huge_pages(start, bytes);
    return static_cast<char*>(start);
}

void give_back_pages(char* begin, std::size_t bytes) { munmap(begin, bytes); }

bool protect_pages(char* begin, std::size_t bytes, access wanted) {
    return mprotect(begin, bytes, PROT_READ | (wanted == access::write ? PROT_WRITE : PROT_EXEC)) ==
           0;
}

bool has_memory_limit() { return own_limit() != UINT64_MAX; }

std::uint64_t memory_available() {
    static const std::uint64_t container = cgroup_memory_limit();
    const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    const std::uint64_t machine = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page;
    std::uint64_t left = own_limit();
    if (left != UINT64_MAX) left -= std::min(left, pages_mapped() * page);
    return std::min({container, machine, left});
}

}  // namespace calc::detail::os
