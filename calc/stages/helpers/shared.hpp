// Copying a term or a function in C++ copies everything inside it, where OCaml copies only a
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

    auto operator()(const name& var) const { return (*f_)(var); }

private:
    std::shared_ptr<const function> f_;
};

// A shared<term> can be used wherever a term can. But its copies all point to the same tree, so
// making a closure does not copy the function's body. Assigning to one copy makes that copy point
// to a new tree, and does not change the other copies.
template <class... alternatives>
class shared<sum<alternatives...>> : public sum<alternatives...> {
    using term = sum<alternatives...>;

public:
    shared() = default;
    shared(const shared& other) : term(term::pointer_to(other)) {}
    shared& operator=(const shared&) = default;
    shared(term t) : term(term::pointer_to(std::move(t))) {}
    template <detail::one_of<alternatives...> constructor>
    shared(constructor c) : shared(term(std::move(c))) {}
};

}  // namespace calc::helpers
