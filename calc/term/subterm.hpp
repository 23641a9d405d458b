// A term inside another.
#pragma once

#include <boost/variant/recursive_wrapper.hpp>
#include <utility>

#include "calc/memory/stack.hpp"

namespace calc::detail {

// A bare recursive_wrapper rebuilds its whole subtree when it is moved, and overflows the stack
// when a deep one is copied or destroyed. This does neither.
template <class term>
class subterm {
public:
    subterm() = default;
    subterm(term&& t) : wrapper_(std::move(t)) {}
    subterm(const subterm& other) {
        deeper([&] { wrapper_ = other.wrapper_; });
    }
    subterm(subterm&& other) noexcept { wrapper_.swap(other.wrapper_); }
    subterm& operator=(subterm other) noexcept {
        wrapper_.swap(other.wrapper_);
        return *this;
    }
    ~subterm() {
        if (stack_is_low()) on_new_stack([&] { boost::recursive_wrapper<term>().swap(wrapper_); });
    }

    term& operator*() { return wrapper_.get(); }
    const term& operator*() const { return wrapper_.get(); }
    term* operator->() { return wrapper_.get_pointer(); }
    const term* operator->() const { return wrapper_.get_pointer(); }

private:
    boost::recursive_wrapper<term> wrapper_;
};

}  // namespace calc::detail
