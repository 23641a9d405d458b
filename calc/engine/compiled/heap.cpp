#include "calc/engine/compiled/heap.hpp"

#include <algorithm>

#include "calc/base/memory/machine.hpp"

namespace calc::detail::compiled {
namespace {

// Once an object has been copied, its first word is the new value: odd, unlike a layout's address.
bool has_moved(word object) { return !is_small(fields(object)[0]); }

}  // namespace

word object_heap::moved(word value) {
    if (!is_object(value)) return value;
    word* old = fields(value);
    if (!has_moved(value)) {
        const int size = layout_of(old).size;
        for (int index = 0; index < size; ++index) free_[index] = old[index];
        old[0] = tagged(std::exchange(free_, free_ + size), tag_of(value));
    }
    return old[0];
}

two_spaces::survivors object_heap::copy_live(word* destination, std::span<word> roots) {
    free_ = destination;
    for (word& root : roots) root = moved(root);
    for (word* next = destination; next != free_; next += layout_of(next).size) {
        for (word& field : std::span(next + 1, layout_of(next).size - 1)) field = moved(field);
    }
    bigs_.remove_if([](const big& each) { return !has_moved(each.object); });
    for (big& each : bigs_) each.object = moved(each.object);
    end_ = free_;  // If memory now runs out, the next object made will collect again.
    return {sizeof(word) * (free_ - destination), roots.size_bytes()};
}

void object_heap::make_room(const layout& shape, std::span<word> roots) {
    const auto copy = [&](char* destination) {
        return copy_live(reinterpret_cast<word*>(destination), roots);
    };
    spaces_.collect(sizeof(word) * shape.size, copy);
    end_ = reinterpret_cast<word*>(spaces_.end());
    collect_at_memory_ = now.memory + std::min(now.memory, (now.max_memory - now.memory) / 4);
}

word object_heap::word_for(number n, std::span<word> roots) {
    if (number_word::is_small(n)) return 2 * number_word::small_value(n);
    if (!has_room(big_layout) || now.memory > collect_at_memory_) make_room(big_layout, roots);
    big& listed = bigs_.emplace_back(big{std::move(n), 0});
    word* made = make(big_layout);
    made[1] = word_of(&listed.value);
    return listed.object = tagged(made, other_tag);
}

}  // namespace calc::detail::compiled
