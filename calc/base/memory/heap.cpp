#include "calc/base/memory/heap.hpp"

#include <algorithm>

namespace calc::detail {
namespace {

constexpr std::size_t batch_bytes = 4096;
constexpr std::size_t first_region_bytes = std::size_t{256} << 10;
constexpr std::size_t huge_region_bytes = std::size_t{4} << 20;
constexpr std::size_t largest_region_bytes = std::size_t{16} << 20;

}  // namespace

void* heap::more_blocks(std::size_t bytes) {
    if (regions_.empty() || unused_ == regions_.back().end()) {
        const std::size_t size = regions_.empty()
                                     ? first_region_bytes
                                     : std::min(2 * regions_.back().size(), largest_region_bytes);
        regions_.emplace_back(size, size >= huge_region_bytes);
        unused_ = regions_.back().begin();
    }
    charge_.resize(charge_.size() + batch_bytes);
    char* const batch = std::exchange(unused_, unused_ + batch_bytes);
    void* list = nullptr;
    for (std::size_t index = batch_bytes / bytes; index-- > 0;) {
        list = ::new (batch + index * bytes) void*(list);
    }
    return list;
}

}  // namespace calc::detail
