#include "calc/schlac/collector.hpp"

#include <utility>

namespace calc::detail::schlac {
namespace {

// Left behind in an object that has been copied, with a link to the copy.
constexpr code moved_code{.kind = object_kind::indirection};

}  // namespace

word* collector::collect(std::size_t wanted, const std::function<void()>& keep_roots) {
    spaces_.collect(wanted * sizeof(word), [&](char* destination) {
        return copy_live(reinterpret_cast<word*>(destination), keep_roots);
    });
    return free_;
}

two_spaces::survivors collector::copy_live(word* destination,
                                           const std::function<void()>& keep_roots) {
    free_ = destination;
    roots_ = 0;
    keep_roots();
    for (object next = destination; next != free_; next += next->header->size) {
        for (word& each : std::span(next + 1, next->header->links)) each.link = moved(each.link);
    }
    return {sizeof(word) * (free_ - destination), sizeof(word) * roots_};
}

// An indirection is passed over, and an entered delay has no links, so neither holds on to what it
// once captured.
object collector::moved(object old) {
    for (; spaces_.holds(old); old = old[1].link) {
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

}  // namespace calc::detail::schlac
