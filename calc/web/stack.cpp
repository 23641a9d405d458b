// Deep recursion in a browser, in place of calc/base/memory/stack.cpp.
//
// WebAssembly has two stacks. One is in our memory, and is large. The other is the browser's: it is
// small, and cannot be measured. So we watch ours, and each time that it has grown by a segment,
// ask the browser for room on the other.
#include "calc/base/memory/stack.hpp"

#include <emscripten/emscripten.h>
#include <emscripten/stack.h>

#include <exception>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/machine.hpp"

namespace calc::detail {

struct job {
    void (*task)(void*);
    void* data;
    std::exception_ptr failure{};
    bool has_begun = false;
    bool has_ended = false;
};

// These two are in stack.js. The second calls run_job, if the browser has room.
extern "C" std::size_t segment_bytes();
extern "C" void run_job_with_room(job* next);

// Uses the browser's stack and no other. The volatile pointer keeps it from becoming a loop.
extern "C" EMSCRIPTEN_KEEPALIVE int descend(int calls) {
    static int (*const volatile again)(int) = descend;
    return calls == 0 ? 0 : 1 + again(calls - 1);
}

extern "C" EMSCRIPTEN_KEEPALIVE void run_job(job* next) {
    next->has_begun = true;
    try {
        next->task(next->data);
    } catch (...) {
        next->failure = std::current_exception();
    }
    next->has_ended = true;
}

namespace {

[[noreturn]] void no_room() {
    const std::int64_t calls = now.running != nullptr ? now.running->depth() : 0;
    if (calls == 0) fail(error_kind::limit, "the nesting passed the limit of this browser's stack");
    fail(error_kind::limit,
         "recursion passed the limit of this browser's stack, at " + with_commas(calls) + " calls",
         "that stack is small, so the program may be right; the strategy `compiled` goes deeper");
}

}  // namespace

void call_on_new_stack(void (*task)(void*), void* data) {
    static const std::size_t segment = segment_bytes();
    job next{task, data};
    const auto here = reinterpret_cast<std::uintptr_t>(&next);
    if (here < emscripten_stack_get_end() + 16 * segment) no_room();
    const std::uintptr_t outer_floor = std::exchange(stack_floor, here - segment);
    run_job_with_room(&next);
    stack_floor = outer_floor;
    if (!next.has_begun) no_room();
    if (!next.has_ended) __builtin_trap();  // The browser broke it off, so nothing can be trusted.
    if (next.failure) std::rethrow_exception(next.failure);
}

}  // namespace calc::detail
