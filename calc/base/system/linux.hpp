// What only Linux offers. calc works without any of it: on another system, each of these does
// nothing, or finds nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <set>
#include <string>

namespace calc::detail::os {

// The least limit of the process's control group and those above it, in version 1 or 2; or
// UINT64_MAX. The system's files are looked for under `root`.
std::uint64_t cgroup_memory_limit(const std::string& root = "");
// Likewise their quota of processor time, in whole processors and at least one.
std::uint64_t cgroup_processor_limit(const std::string& root = "");
// How many processors this process may run on, or UINT64_MAX.
std::uint64_t processors_allowed();
std::uint64_t pages_mapped();
void prefer_huge_pages(void* begin, std::size_t bytes);

// From now on, a process that our children leave behind becomes our child.
void adopt_orphans();
// The numbers of this thread's child processes.
std::set<int> our_children();
void die_with_parent();

// Of a process and all that it has started.
struct activity {
    double processor_seconds = 0;
    std::uint64_t bytes = 0;  // In RAM.
    bool is_awake = false;    // Some thread is running, or waits only for a processor or the disk.
};
void add_activity(int process, activity& total);

}  // namespace calc::detail::os
