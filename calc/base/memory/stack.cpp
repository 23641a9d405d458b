#include "calc/base/memory/stack.hpp"

#include <boost/context/fiber.hpp>
#include <exception>
#include <vector>

#include "calc/base/memory/memory.hpp"

#ifdef CALC_ADDRESS_SANITIZER
#include <sanitizer/asan_interface.h>
#include <sanitizer/common_interface_defs.h>
#endif

namespace calc::detail {
namespace {

constexpr std::size_t segment_bytes = std::size_t{8} << 20;
constexpr std::size_t margin_bytes = std::size_t{512} << 10;  // For GMP and for unwinding.
constexpr std::size_t max_spare_segments = 16;

thread_local std::size_t segments_in_use = 0;

// Segments are kept for reuse, or a loop at the end of one would ask the system every time round.
// The list belongs to the outermost call, so nothing is left behind when that returns.
thread_local std::vector<pages>* spare_segments = nullptr;

// Lends one segment to Boost.Context.
struct lent_stack {
    const pages* segment;
    boost::context::stack_context allocate() const {
        boost::context::stack_context stack;
        stack.size = segment->size();
        stack.sp = segment->end();
        return stack;
    }
    void deallocate(boost::context::stack_context& /*stack*/) const noexcept {}
};

// The address sanitizer has to be told of each change of stack.
struct sanitizer_notice {
#ifdef CALC_ADDRESS_SANITIZER
    void* saved = nullptr;
    const void* bottom = nullptr;
    std::size_t size = 0;
    void leaving(const pages& to) {
        __asan_unpoison_memory_region(to.end() - 4096, 4096);
        __sanitizer_start_switch_fiber(&saved, to.begin(), to.size());
    }
    void arrived() { __sanitizer_finish_switch_fiber(nullptr, &bottom, &size); }
    void returning() const { __sanitizer_start_switch_fiber(nullptr, bottom, size); }
    void returned(const pages& from) const {
        __sanitizer_finish_switch_fiber(saved, nullptr, nullptr);
        __asan_unpoison_memory_region(from.end() - 4096, 4096);
    }
#else
    void leaving(const pages& /*to*/) const {}
    void arrived() const {}
    void returning() const {}
    void returned(const pages& /*from*/) const {}
#endif
};

std::exception_ptr run_on(const pages& segment, void (*task)(void*), void* data) {
    std::exception_ptr failure;
    sanitizer_notice notice;
    boost::context::fiber worker(std::allocator_arg, lent_stack{&segment},
                                 [&](boost::context::fiber&& caller) {
                                     notice.arrived();
                                     try {
                                         task(data);
                                     } catch (...) {
                                         failure = std::current_exception();
                                     }
                                     notice.returning();
                                     return std::move(caller);
                                 });
    const auto floor = reinterpret_cast<std::uintptr_t>(segment.begin()) + margin_bytes;
    const std::uintptr_t outer_floor = std::exchange(stack_floor, floor);
    ++segments_in_use;
    notice.leaving(segment);
    worker = std::move(worker).resume();
    notice.returned(segment);
    --segments_in_use;
    stack_floor = outer_floor;
    return failure;
}

}  // namespace

void call_on_new_stack(void (*task)(void*), void* data) {
    const bool outermost = segments_in_use == 0;
    std::vector<pages> spares;
    if (outermost) {
        spares.reserve(max_spare_segments);
        spare_segments = &spares;
    }

    const memory_charge charge(outermost ? 0 : segment_bytes);
    pages segment;
    if (spare_segments->empty()) {
        segment = pages(segment_bytes, !outermost);
    } else {
        segment = std::move(spare_segments->back());
        spare_segments->pop_back();
    }

    const std::exception_ptr failure = run_on(segment, task, data);
    if (outermost) {
        spare_segments = nullptr;
    } else if (spare_segments->size() < max_spare_segments) {
        spare_segments->push_back(std::move(segment));
    }
    if (failure) std::rethrow_exception(failure);
}

}  // namespace calc::detail
