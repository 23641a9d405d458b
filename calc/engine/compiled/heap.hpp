// The compiled strategy, part 5: the heap. Making an object only moves a pointer along. When there
// is no more room, what the stack still reaches is copied (Cheney's algorithm), and the rest is
// forgotten, cycles included.
#pragma once

#include <list>
#include <span>

#include "calc/base/memory/two_spaces.hpp"
#include "calc/engine/compiled/value.hpp"

namespace calc::detail::compiled {

class object_heap {
public:
    bool has_room(const layout& shape) const { return end_ - free_ >= shape.size; }
    // There must be room, and the caller must fill in the other fields.
    word* make(const layout& shape) {
        word* made = std::exchange(free_, free_ + shape.size);
        made[0] = word_of(&shape);
        return made;
    }

    // For machine code, which makes objects in the same way.
    std::pair<word*, const word*> unused() const { return {free_, end_}; }
    void use_up_to(word* free) { free_ = free; }

    // These move objects, and bring the roots up to date.
    void make_room(const layout& shape, std::span<word> roots);
    word word_for(number n, std::span<word> roots);

private:
    // GMP keeps the digits elsewhere, so each is listed until its object is found to be dead.
    struct big {
        number value;
        word object;
    };

    two_spaces::survivors copy_live(word* destination, std::span<word> roots);
    word moved(word value);

    word* free_ = nullptr;
    word* end_ = nullptr;
    two_spaces spaces_;
    std::list<big> bigs_;
    std::int64_t collect_at_memory_ = 0;
};

}  // namespace calc::detail::compiled
