// A value can lead back to itself. This lets `==` and `<<` notice that, so that they end.
#pragma once

#include <set>
#include <utility>

namespace calc::helpers::detail {

// While it lives, it records that this thread is comparing two objects, or printing an object to a
// stream. Each type has its own record, since a struct has the same address as its first field.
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

    // Whether the walk has gone round a cycle, and come back to where it already is.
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

// A second lap of a cycle could find no difference that the first lap does not.
template <class type>
bool equal_in_one_lap(const type& a, const type& b) {
    const inside<type> both(&a, &b);
    return both.is_again() || a == b;
}

}  // namespace calc::helpers::detail
