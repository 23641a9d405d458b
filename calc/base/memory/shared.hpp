// A counted pointer into the run's heap. It differs from std::shared_ptr in two ways: the count is
// not atomic, and a chain of a million is freed without a million nested destructors.
#pragma once

#include <bit>
#include <cstdint>
#include <utility>

#include "calc/base/memory/heap.hpp"

namespace calc::detail {

template <class T>
class shared {
public:
    shared() = default;
    shared(const shared& other) noexcept : target_(other.target_) {
        if (target_ == nullptr) return;
        // Knowing this, the compiler can leave out a copy that is soon destroyed.
        if (target_->references++ == 0) __builtin_unreachable();
    }
    shared(shared&& other) noexcept : target_(std::exchange(other.target_, nullptr)) {}
    shared& operator=(shared other) noexcept {
        std::swap(target_, other.target_);
        return *this;
    }
    ~shared() {
        if (target_ != nullptr && --target_->references == 0) free(target_);
    }

    template <class... arguments>
    static shared make(arguments&&... given) {
        shared result;
        result.target_ = ::new (allocate<sizeof(T)>()) T(std::forward<arguments>(given)...);
        return result;
    }

    T* get() const { return static_cast<T*>(target_); }
    T* operator->() const { return get(); }
    T& operator*() const { return *get(); }
    explicit operator bool() const { return target_ != nullptr; }

private:
    static void destroy(counted* dead) noexcept {
        auto* const object = static_cast<T*>(dead);
        object->~T();
        deallocate<sizeof(T)>(object);
    }

    [[gnu::noinline, gnu::flatten]] static void free(counted* dead) noexcept {
        if (stack_is_low()) [[unlikely]]
            return free_in_turn(dead);
        destroy(dead);
    }

    // A T that dies while another is being destroyed waits its turn.
    [[gnu::noinline]] static void free_in_turn(counted* dead) noexcept {
        dead->references = std::bit_cast<std::uintptr_t>(std::exchange(waiting, dead));
        if (std::exchange(freeing, true)) return;
        while (waiting != nullptr)
            destroy(std::exchange(waiting, std::bit_cast<counted*>(waiting->references)));
        freeing = false;
    }

    static inline constinit thread_local bool freeing = false;
    static inline constinit thread_local counted* waiting = nullptr;

    counted* target_ = nullptr;
};

// list_parts(it, parts) tells the cycle collector which objects `it` points to. A type says so in
// an overload, or in a member `list_own_parts`. One that does neither fails to compile.
template <class T>
requires requires(const T& it, pointees& parts) { it.list_own_parts(parts); }
void list_parts(const T& it, pointees& parts) { it.list_own_parts(parts); }

template <class T>
pointee pointee_of(const T& object) {
    return {const_cast<T*>(&object), [](const counted& it, pointees& parts) {
                list_parts(static_cast<const T&>(it), parts);
            }};
}

template <class T>
void list_parts(const shared<T>& pointer, pointees& parts) {
    if (pointer) parts.push_back(pointee_of(*pointer));
}

}  // namespace calc::detail
