// The lazy machine's heap. Objects are laid down one after another, and when the space is full,
// those still in use are copied to a second space (Cheney's algorithm). Garbage costs nothing to
// free, however long its chains, and cycles need no care.
#pragma once

#include <functional>

#include "calc/base/memory/two_spaces.hpp"
#include "calc/schlac/code.hpp"

namespace calc::detail::schlac {

class collector {
public:
    // Gives the first free word, and there are at least `wanted` from there to end().
    // `keep_roots` must call keep() on each pointer into the heap from outside it.
    word* collect(std::size_t wanted, const std::function<void()>& keep_roots);
    void keep(object& root) {
        ++roots_;
        root = moved(root);
    }

    word* end() const { return reinterpret_cast<word*>(spaces_.end()); }
    // Frees every object, and gives the memory back.
    void clear() { spaces_.clear(); }

private:
    two_spaces::survivors copy_live(word* destination, const std::function<void()>& keep_roots);
    object moved(object old);

    two_spaces spaces_;
    word* free_ = nullptr;
    std::size_t roots_ = 0;
};

}  // namespace calc::detail::schlac
