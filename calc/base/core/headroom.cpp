#include "calc/base/core/headroom.hpp"

#include <atomic>
#include <cstdlib>

#include "calc/base/core/accounts.hpp"
#include "calc/base/system/system.hpp"

namespace calc::detail {
namespace {

std::atomic<bool> is_limited{true};  // Until it has been looked at.

}  // namespace

void headroom::look_for_limits() { is_limited = os::has_memory_limit(); }

headroom::headroom(std::size_t bytes) {
    if (!is_limited) return;
    static std::recursive_mutex turns;
    turn_ = std::unique_lock(turns);
    // Asking malloc takes account of its holes. It grows the heap by 128 KiB more than it needs.
    void* volatile const trial = std::malloc(bytes + (bytes < 32'000 ? 8'000 : 256'000));
    if (trial == nullptr) fail(error_kind::limit, memory_used_up);
    std::free(trial);
}

}  // namespace calc::detail
