// Where bindings, pairs and boxes live: small blocks, reused through a free list for each size.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#include "calc/base/memory/cycles.hpp"
#include "calc/base/memory/machine.hpp"
#include "calc/base/memory/memory.hpp"

namespace calc::detail {

class heap {
public:
    // Makes a list of new blocks of this size, for when the free list is empty.
    void* more_blocks(std::size_t bytes);

    cycle_collector cycles;

private:
    std::vector<pages> regions_;
    char* unused_ = nullptr;  // In the last region.
    memory_charge charge_;
};

// Under the address sanitizer each block is an allocation of its own, so a leak is seen as one.
template <std::size_t bytes>
void* allocate() {
    static_assert(bytes % sizeof(void*) == 0 &&
                  bytes / sizeof(void*) < registers().free_blocks.size());
#ifdef CALC_ADDRESS_SANITIZER
    charge_memory(bytes);
    return ::operator new(bytes);
#else
    void* block = now.free_blocks[bytes / sizeof(void*)];
    if (block == nullptr) [[unlikely]]
        block = now.running->blocks().more_blocks(bytes);
    now.free_blocks[bytes / sizeof(void*)] = *static_cast<void**>(block);
    return block;
#endif
}

template <std::size_t bytes>
void deallocate(void* block) noexcept {
#ifdef CALC_ADDRESS_SANITIZER
    refund_memory(bytes);
    ::operator delete(block);
#else
    ::new (block) void*(std::exchange(now.free_blocks[bytes / sizeof(void*)], block));
#endif
}

}  // namespace calc::detail
