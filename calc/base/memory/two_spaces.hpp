// The memory of a copying collector. Objects are laid down one after another in one space, and
// when that is full, those still in use are copied to the other. This decides how large they are.
#pragma once

#include <functional>

#include "calc/base/memory/memory.hpp"

namespace calc::detail {

class two_spaces {
public:
    // In bytes.
    struct survivors {
        std::size_t live;
        std::size_t roots;
    };
    using copier = std::function<survivors(char* destination)>;

    // Afterwards there are at least `wanted` free bytes between the survivors and end().
    // `copy_live` is called twice where the spaces change size.
    void collect(std::size_t wanted, const copier& copy_live);

    char* end() const { return end_; }
    // Whether an address is in the space in use, which during a copy is the old one.
    bool holds(const void* address) const {
        return reinterpret_cast<std::uintptr_t>(address) -
                   reinterpret_cast<std::uintptr_t>(space_.begin()) <
               space_.size();
    }
    void clear();

private:
    pages space_;
    pages spare_;
    memory_charge charge_;
    char* end_ = nullptr;
};

}  // namespace calc::detail
