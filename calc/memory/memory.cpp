#include "calc/memory/memory.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "calc/core/headroom.hpp"
#include "calc/core/text.hpp"
#include "calc/memory/cgroup.hpp"
#include "calc/memory/machine.hpp"

namespace calc::detail {
namespace {

// The number that a system file starts with, or 0.
std::uint64_t number_in(const char* path) {
    std::uint64_t value = 0;
    std::ifstream(path) >> value;
    return value;
}

[[noreturn]] void no_more(const std::string& message, const std::string& hint = {}) {
    if (now.running != nullptr && !now.has_failed) {
        now.running->told = nullptr;
        if (now.running->on_memory_limit)
            now.running->on_memory_limit(fault(error_kind::limit, message, now.at, hint));
    }
    fail(error_kind::limit, message, hint);
}

}  // namespace

void charge_memory(std::size_t bytes) {
    if (now.memory + static_cast<std::int64_t>(bytes) > now.max_memory) out_of_memory();
    now.memory += static_cast<std::int64_t>(bytes);
}

void refund_memory(std::size_t bytes) noexcept { now.memory -= static_cast<std::int64_t>(bytes); }

void out_of_memory() {
    if (now.running == nullptr) no_more(memory_used_up);
    const auto limit = static_cast<std::uint64_t>(now.max_memory);
    if (limit < now.running->bounds().max_memory) {
        no_more("memory passed the limit of " + in_bytes(limit) +
                    " that the system leaves this process",
                "--max-memory cannot raise it past what `ulimit` or the container allows");
    }
    no_more("memory passed the limit of " + in_bytes(limit) + " (--max-memory)");
}

std::uint64_t memory_allowed(std::uint64_t wanted) {
    headroom::look_for_limits();
    const auto page = static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
    // A quarter is kept back for what is not charged: GMP's scratch space, text, spare stack.
    const auto keep_within = [&](std::uint64_t total, std::uint64_t used) {
        wanted = std::min(wanted, (total - std::min(total, used)) / 4 * 3);
    };
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
            keep_within(limit.rlim_cur, number_in("/proc/self/statm") * page);
        }
    }
    static const std::uint64_t container = cgroup_memory_limit();
    keep_within(container, 0);
    keep_within(static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * page, 0);
    return wanted;
}

pages::pages(std::size_t bytes, [[maybe_unused]] bool huge) {
    const headroom turn(0);
    void* start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED) no_more(memory_used_up);
#ifdef MADV_HUGEPAGE
    if (huge) madvise(start, bytes, MADV_HUGEPAGE);
#endif
    begin_ = static_cast<char*>(start);
    size_ = bytes;
}

pages::pages(pages&& other) noexcept { *this = std::move(other); }

pages& pages::operator=(pages&& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(size_, other.size_);
    return *this;
}

void pages::grow(std::size_t bytes, bool huge) {
    pages larger(bytes, huge);
    std::copy(begin(), end(), larger.begin());
    *this = std::move(larger);
}

pages::~pages() {
    if (begin_ != nullptr) munmap(begin_, size_);
}

void memory_charge::resize(std::size_t bytes) {
    if (bytes > bytes_) {
        charge_memory(bytes - bytes_);
    } else {
        refund_memory(bytes_ - bytes);
    }
    bytes_ = bytes;
}

}  // namespace calc::detail
