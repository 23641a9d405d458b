// The stages recurse on the ordinary C++ call stack. This file turns a stack overflow, which would
// crash the program, into an exception.
#pragma once

#include <pthread.h>

#include <cstddef>
#include <cstdint>
#include <new>
#include <stdexcept>
#include <utility>

namespace calc::helpers::detail {

// The addresses at the far end of this thread's stack, kept free so that there is room to throw an
// exception. At first the range covers every address, so that the first check calls `locate`.
struct stack_reserve {
    bool holds(std::uintptr_t address) const { return address - begin < size; }

    [[gnu::cold]] bool locate_and_test(std::uintptr_t address) {
        if (size == unknown) locate();
        return holds(address);
    }

    void locate() {
        size = 0;
#ifdef __APPLE__
        std::size_t whole = pthread_get_stacksize_np(pthread_self());
        const auto top = reinterpret_cast<std::uintptr_t>(pthread_get_stackaddr_np(pthread_self()));
#else
        pthread_attr_t attributes;
        if (pthread_getattr_np(pthread_self(), &attributes) != 0) return;
        void* bottom = nullptr;
        std::size_t whole = 0;
        pthread_attr_getstack(&attributes, &bottom, &whole);
        pthread_attr_destroy(&attributes);
        const auto top = reinterpret_cast<std::uintptr_t>(bottom) + whole;
#endif
        constexpr std::size_t most = std::size_t{256} << 20;  // A stack may have no limit at all.
        if (whole > most) whole = most;
        begin = top - whole;
        size = whole / 4 < 256'000 ? whole / 4 : 256'000;
    }

    static constexpr std::size_t unknown = SIZE_MAX;
    std::uintptr_t begin = 0;
    std::size_t size = unknown;
};

inline bool stack_is_low() {
    thread_local stack_reserve reserve;
    const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
    return reserve.holds(here) && reserve.locate_and_test(here);
}

[[noreturn]] inline void too_deep() {
    throw std::length_error("the recursion is too deep for the stack");
}

inline void check_stack() {
    if (stack_is_low()) too_deep();
}

// Freeing a deep tree recurses too, but a destructor must not throw. So when the stack is nearly
// full, a destructor moves its members into a `garbage` object, and free_in_turn frees those
// objects in a loop instead of by recursion.
struct garbage {
    virtual ~garbage() = default;
    garbage* next = nullptr;
};

template <class type>
struct discarded : garbage {
    discarded() = default;
    explicit discarded(type&& part) : part(std::move(part)) {}
    type part;
};

// Takes ownership of `part`, which was made with `new`. The outermost call deletes it, and a nested
// call only adds it to the list that the outermost call is working through.
inline void free_in_turn(garbage* part) {
    if (part == nullptr) return;  // `new` failed, so the caller frees its members as usual.
    thread_local garbage* waiting = nullptr;
    thread_local bool freeing = false;
    part->next = std::exchange(waiting, part);
    if (std::exchange(freeing, true)) return;
    while (waiting != nullptr) delete std::exchange(waiting, waiting->next);
    freeing = false;
}

}  // namespace calc::helpers::detail
