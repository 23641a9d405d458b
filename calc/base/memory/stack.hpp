// Recursion of any depth: when the stack runs low, the work carries on in a new segment.
#pragma once

#include <cstdint>
#include <optional>
#include <type_traits>
#include <utility>

#include "calc/base/core/limits.hpp"

namespace calc::detail {

// The stack grows down, and is low below this address. Between the library's calls it is at the
// top, since the next may come on another stack, such as a fiber's.
inline constinit thread_local std::uintptr_t stack_floor = UINTPTR_MAX;

[[gnu::always_inline]] inline bool stack_is_low() {
    if constexpr (in_browser) {
        // There, a frame has only the variables whose addresses are taken. This gives it some.
        std::uint64_t mark[4];
        return reinterpret_cast<std::uintptr_t>(&mark) < stack_floor;
    }
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) < stack_floor;
}

// Calls task(data) on a new segment. An exception passes through to the caller.
void call_on_new_stack(void (*task)(void*), void* data);

// The same, but the outermost call borrows a little of the caller's stack, which is all that most
// need.
inline void call_on_more_stack(void (*task)(void*), void* data) {
    if (in_browser || stack_floor != UINTPTR_MAX) return call_on_new_stack(task, data);
    struct loan {
        ~loan() { stack_floor = UINTPTR_MAX; }
    } const borrowed;
    stack_floor = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) - (48 << 10);
    task(data);
}

template <class function>
[[gnu::noinline]] auto on_new_stack(function task,
                                    decltype(&call_on_new_stack) call = call_on_new_stack)
    -> decltype(task()) {
    if constexpr (std::is_void_v<decltype(task())>) {
        call([](void* data) { (*static_cast<function*>(data))(); }, &task);
    } else {
        std::optional<decltype(task())> result;
        on_new_stack([&] { result.emplace(task()); }, call);
        return std::move(*result);
    }
}

// Gives task(). Every function that recurses as deep as its input goes through here.
template <class function>
auto deeper(function task) -> decltype(task()) {
    if (stack_is_low()) [[unlikely]]
        return on_new_stack(task, call_on_more_stack);
    return task();
}

}  // namespace calc::detail
