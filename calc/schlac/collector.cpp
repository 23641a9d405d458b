#include "calc/schlac/collector.hpp"

#include <algorithm>
#include <utility>

#include "calc/core/machine.hpp"

namespace calc::detail::schlac {
namespace {

constexpr std::size_t small_space = 32'768;  // In words. Two of these fit in a processor's cache.
constexpr std::size_t headroom = 4;          // Free words for each that a collection had to visit.

// Left behind in an object that has been copied, with a link to the copy.
constexpr code moved_code{.kind = object_kind::indirection};

word* first_word(const pages& space) { return reinterpret_cast<word*>(space.begin()); }

pages space_for(std::size_t words) { return {words * sizeof(word), words > 16 * small_space}; }

}  // namespace

word* collector::collect(std::size_t wanted, const std::function<void()>& keep_roots) {
    const std::size_t live = copy_live(keep_roots);
    const std::size_t needed = live + wanted;
    const std::size_t roomy = needed + std::max(small_space, headroom * (live + roots_));

    // Of the memory that is left, an eighth is for the stacks to grow into.
    const auto left = static_cast<std::size_t>(now.max_memory - now.memory) + charge_.size();
    const std::size_t most = left / 8 * 7 / (2 * sizeof(word));
    // With less to spare than this, nearly all the time would go on copying.
    if (needed + live / 2 > std::max(most, capacity())) out_of_memory();

    const std::size_t resized = std::min(roomy + roomy / 2, most);
    if ((roomy > capacity() && resized > capacity()) || roomy < capacity() / 16) {
        charge_.resize(2 * resized * sizeof(word));
        spare_ = pages();
        spare_ = space_for(resized);
        copy_live(keep_roots);
        spare_ = pages();
        spare_ = space_for(resized);
    }
    end_ = first_word(space_) + std::min(roomy, capacity());
    return free_;
}

std::size_t collector::copy_live(const std::function<void()>& keep_roots) {
    free_ = first_word(spare_);
    roots_ = 0;
    keep_roots();
    for (object next = first_word(spare_); next != free_; next += next->header->size) {
        for (word& each : std::span(next + 1, next->header->links)) each.link = moved(each.link);
    }
    std::swap(space_, spare_);
    return static_cast<std::size_t>(free_ - first_word(space_));
}

// An indirection is passed over, and an entered delay has no links, so neither holds on to what it
// once captured.
object collector::moved(object old) {
    const auto start = reinterpret_cast<std::uintptr_t>(space_.begin());
    for (; reinterpret_cast<std::uintptr_t>(old) - start < space_.size(); old = old[1].link) {
        const code& header = *old->header;
        if (&header == &moved_code) return old[1].link;
        if (&header == &indirection_code) continue;
        object copy = std::exchange(free_, free_ + header.size);
        for (std::uint32_t i = 0; i < header.size; ++i) copy[i] = old[i];
        old[0].header = &moved_code;
        old[1].link = copy;
        return copy;
    }
    return old;
}

void collector::clear() {
    space_ = pages();
    spare_ = pages();
    charge_.resize(0);
    free_ = end_ = nullptr;
}

}  // namespace calc::detail::schlac
