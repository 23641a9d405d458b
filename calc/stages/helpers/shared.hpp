// OCaml copies only a pointer where C++ would copy a whole term or function. `shared` does as
// OCaml.
#pragma once

#include <concepts>
#include <memory>
#include <utility>

#include "calc/stages/helpers/name.hpp"
#include "calc/stages/helpers/sum.hpp"

namespace calc::helpers {

// A function whose copies share what it has captured. Otherwise each closure would hold a copy of
// all the closures before it, and an assignment would double with each definition.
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

// shared<term> is a term, and is used as any other is. But its copies all point to one tree, so a
// closure does not copy its body. Assigning to a copy gives it a new tree, and leaves the rest
// alone.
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
