// Where bindings, pairs and boxes live: small blocks, reused through a free list for each size.
#pragma once

#include <boost/intrusive/list.hpp>
#include <cstddef>
#include <new>
#include <vector>

#include "calc/memory/machine.hpp"
#include "calc/memory/memory.hpp"

namespace calc::detail {

// Something that may close a cycle of pointers. Counting references never frees a cycle, so the
// heap keeps a list of these, and cuts whichever are left when the run is over.
class knot : public boost::intrusive::list_base_hook<
                 boost::intrusive::link_mode<boost::intrusive::auto_unlink>> {
public:
    knot();
    knot(const knot&) = delete;
    knot& operator=(const knot&) = delete;
    virtual ~knot() = default;

    // Lets go of whatever it points to. That may well destroy the knot itself.
    virtual void cut() noexcept = 0;
};

class heap {
public:
    // Makes a list of new blocks of this size, for when the free list is empty.
    void* more_blocks(std::size_t bytes);

    void add(knot& tied) { knots_.push_back(tied); }
    void cut_knots() noexcept;

private:
    std::vector<pages> regions_;
    char* unused_ = nullptr;  // In the last region.
    memory_charge charge_;
    boost::intrusive::list<knot, boost::intrusive::constant_time_size<false>> knots_;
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
