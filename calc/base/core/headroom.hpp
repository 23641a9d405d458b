// GMP ends the process if it cannot have memory. So where the system limits this process, whoever
// is about to take some first makes sure that it is there, and keeps our other threads waiting.
#pragma once

#include <cstddef>
#include <mutex>

namespace calc::detail {

class headroom {
public:
    // Throws a `limit` error if that many bytes cannot be had now.
    explicit headroom(std::size_t bytes);

    // A limit can be set at any time, so each run has this look again.
    static void look_for_limits();

private:
    std::unique_lock<std::recursive_mutex> turn_;
};

inline constexpr const char* memory_used_up = "the memory of this process is used up";

}  // namespace calc::detail
