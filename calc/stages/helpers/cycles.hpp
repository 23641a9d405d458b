// A value can contain a cycle of pointers. `==` and `<<` use this file to detect cycles, so that
// they do not recurse for ever.
#pragma once

#include <set>
#include <utility>

namespace calc::helpers::detail {

// While an `inside` object exists, it records that this thread is comparing a with b, or printing a
// to the stream b. Each type has a separate record, since a struct has the same address as its
// first field.
template <class type>
class inside {
public:
    inside(const void* a, const void* b)
        : objects_(a, b), is_again_(!under_way().insert(objects_).second) {}
    inside(const inside&) = delete;
    inside& operator=(const inside&) = delete;
    ~inside() {
        if (!is_again_) under_way().erase(objects_);
    }

    // True if an enclosing call is already working on the same two objects, which means a cycle.
    bool is_again() const { return is_again_; }

private:
    using addresses = std::pair<const void*, const void*>;
    static std::set<addresses>& under_way() {
        thread_local std::set<addresses> all;
        return all;
    }

    addresses objects_;
    bool is_again_;
};

// Compares a with b. If they are already being compared further up the stack, they count as equal
// here: going round the cycle a second time could find no new difference.
template <class type>
bool equal_in_one_lap(const type& a, const type& b) {
    const inside<type> both(&a, &b);
    return both.is_again() || a == b;
}

}  // namespace calc::helpers::detail
