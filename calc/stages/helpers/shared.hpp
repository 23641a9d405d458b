// Copying a function in C++ copies everything that it captured, where OCaml copies only a
// pointer. Wrapping it in `shared` makes C++ copy only a (reference-counted) pointer too.
#pragma once

#include <concepts>
#include <memory>
#include <utility>

#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers {

// Wraps a lambda so that its copies share the captured variables. Otherwise each closure would hold
// a copy of all earlier closures, and an assignment would double in size with each definition.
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

    auto operator()(const name& var) const {
        detail::check_stack();
        return (*f_)(var);
    }

private:
    std::shared_ptr<const function> f_;
};

// The copies of a sum always share one tree, so shared<term> is only another way to write `term`.
template <class... alternatives>
class shared<sum<alternatives...>> : public sum<alternatives...> {
    using term = sum<alternatives...>;

public:
    shared() = default;
    shared(term t) : term(std::move(t)) {}
    template <detail::one_of<alternatives...> constructor>
    shared(constructor c) : term(std::move(c)) {}
};

}  // namespace calc::helpers
