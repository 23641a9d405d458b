// The stack that machine code calls and returns with. It grows down, as the processor wants.
#pragma once

#include <algorithm>
#include <span>

#include "calc/base/memory/memory.hpp"

namespace calc::detail::compiled {

class return_stack {
public:
    const void** top = nullptr;

    // Nearest first.
    std::span<const void*> addresses() const { return {top, end()}; }
    // How many more calls fit.
    std::ptrdiff_t room() const {
        return top - reinterpret_cast<const void**>(pages_.begin()) - kept_free;
    }

    void make_room() {
        if (top != nullptr && room() >= least_room) return;
        const std::span<const void*> old = addresses();
        charge_.resize(2 * old.size_bytes());
        pages larger(charge_.size() + sizeof(void*) * (kept_free + 2 * least_room),
                     old.size() > 100'000);
        top = std::copy_backward(old.begin(), old.end(),
                                 reinterpret_cast<const void**>(larger.end()));
        pages_ = std::move(larger);
    }

    void clear() {
        pages_ = pages();
        charge_.resize(0);
        top = nullptr;
    }

private:
    static constexpr std::ptrdiff_t kept_free = 8192;  // A signal's handler runs on this stack too.
    static constexpr std::ptrdiff_t least_room = 8192;

    const void** end() const { return reinterpret_cast<const void**>(pages_.end()); }

    pages pages_;
    memory_charge charge_;
};

}  // namespace calc::detail::compiled
