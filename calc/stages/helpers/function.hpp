// What an assignment needs when it is a std::function.
#pragma once

#include <functional>
#include <memory>
#include <utility>

#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/stack.hpp"

namespace calc::helpers {

// OCaml's `g var`. An empty function is the empty assignment, and throws std::out_of_range.
template <class bound_value>
bound_value lookup(const name& var, const std::function<bound_value(name)>& g) {
    if (!g) detail::unbound(var);
    detail::check_stack();
    return g(var);
}

// A function whose copies share what it has captured, as OCaml's do. Otherwise each closure would
// hold a copy of all the closures before it, and an assignment would double with each definition.
template <class function>
class shared {
public:
    explicit shared(function f) : f_(std::make_shared<function>(std::move(f))) {}
    shared(const shared&) = default;
    shared& operator=(const shared&) = default;
    ~shared() {
        if (detail::stack_is_low())
            detail::free_in_turn(new (std::nothrow) detail::discarded<decltype(f_)>(std::move(f_)));
    }

    auto operator()(const name& var) const { return (*f_)(var); }

private:
    std::shared_ptr<const function> f_;
};

}  // namespace calc::helpers
