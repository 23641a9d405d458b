// A term is one of a stage's constructors, whose parts may be terms in turn.
#pragma once

#include <boost/variant/recursive_wrapper.hpp>
#include <type_traits>
#include <utility>

#include "calc/core/error.hpp"
#include "calc/core/sum.hpp"
#include "calc/memory/stack.hpp"

namespace calc::detail {

// A term inside another. A bare recursive_wrapper rebuilds its whole subtree when it is moved, and
// overflows the stack when a deep one is copied or destroyed; this does neither.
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

// OCaml's `type term = ...`, for the constructors that `stage` lists.
template <class stage>
struct term_of {
    using constructors = typename stage::template constructors<term_of>;

    term_of() = default;
    template <class constructor,
              std::enable_if_t<has_alternative<constructors, constructor>, bool> = true>
    term_of(constructor form, span where = {}) : form(std::move(form)), where(where) {}

    // The constructor, or null if this term is made with another.
    template <class constructor>
    const constructor* as() const {
        return get_if<constructor>(&form);
    }
    template <class constructor>
    constructor* as() {
        return get_if<constructor>(&form);
    }

    constructors form;
    span where;
};

}  // namespace calc::detail
