// The memory limit of the container or service that this process runs in.
#pragma once

#include <cstdint>
#include <string>

namespace calc::detail {

// The least limit of its control group and those above it, in version 1 or 2; or UINT64_MAX.
// The system's files are looked for under `root`.
std::uint64_t cgroup_memory_limit(const std::string& root = "");

}  // namespace calc::detail
