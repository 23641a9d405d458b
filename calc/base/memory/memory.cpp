#include "calc/base/memory/memory.hpp"

#include <algorithm>
#include <utility>

#include "calc/base/core/headroom.hpp"
#include "calc/base/core/text.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/base/system/system.hpp"

namespace calc::detail {
namespace {

[[noreturn]] void no_more(const std::string& message, const std::string& hint = {}) {
    if (now.running != nullptr && !held_failure::exists()) {
        now.running->failure_witness = nullptr;
        if (now.running->on_memory_limit)
            now.running->on_memory_limit(fault(error_kind::limit, message, now.at, hint));
    }
    fail(error_kind::limit, message, hint);
}

}  // namespace

void out_of_memory() {
    if (now.running == nullptr) no_more(memory_used_up);
    const auto limit = static_cast<std::uint64_t>(now.max_memory);
    const std::string passed = "memory passed the limit of " + in_bytes(limit);
    if (limit >= now.running->bounds().max_memory) no_more(passed + " (--max-memory)");
    if (in_browser) no_more(passed + " for a run in a browser");
    no_more(passed + " that the system leaves this process",
            "--max-memory cannot raise it past what `ulimit` or the container allows");
}

std::uint64_t memory_allowed(std::uint64_t wanted) {
    headroom::look_for_limits();
    // A quarter is kept back for what is not charged: GMP's scratch space, text, spare stack.
    return std::min(wanted, os::memory_available() / 4 * 3);
}

pages::pages(std::size_t bytes, bool huge) : size_(bytes) {
    const headroom turn(0);
    begin_ = os::take_pages(bytes, huge);
    if (begin_ == nullptr) no_more(memory_used_up);
}

pages::pages(pages&& other) noexcept { *this = std::move(other); }

pages& pages::operator=(pages&& other) noexcept {
    std::swap(begin_, other.begin_);
    std::swap(size_, other.size_);
    return *this;
}

void pages::grow(std::size_t bytes, std::size_t kept, bool huge) {
    pages larger(bytes, huge);
    std::copy_n(begin(), std::min(kept, size()), larger.begin());
    *this = std::move(larger);
}

pages::~pages() {
    if (begin_ != nullptr) os::give_back_pages(begin_, size_);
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
