// type assignment = name -> bound_value
//
// The only way to learn what is in one is to call it. C++ lambdas would do, but a view could not
// draw what they capture, so the function is written out as a struct with a call operator.
#pragma once

#include "calc/base/memory/shared.hpp"
#include "calc/engine/assignments/assignment.hpp"

namespace calc::detail {

template <class L>
class function_assignment {
    using bound_value = typename L::bound_value;

public:
    // fun wanted -> if wanted = var then value else rest wanted
    struct wrapper : counted, binding_tally {
        wrapper(name var, auto&& value, function_assignment rest)
            : var(var), rest(std::move(rest)), value(std::forward<decltype(value)>(value)) {}

        bound_value* operator()(name wanted) { return wanted == var ? &value : rest(wanted); }
        void list_own_parts(pointees& parts) const {
            list_parts(rest, parts);
            list_parts(value, parts);
        }

        name var;
        function_assignment rest;
        bound_value value;
    };

    // The empty assignment is the function that has no answer for any name.
    bound_value* operator()(name wanted) const {
        if (!function_) return nullptr;
        return deeper([function = function_.get(), wanted] { return (*function)(wanted); });
    }

    function_assignment extend(name var, auto&& value) const {
        function_assignment wrapped;
        wrapped.function_ = shared<wrapper>::make(var, std::forward<decltype(value)>(value), *this);
        return wrapped;
    }

    bound_value* find(name var) const { return (*this)(var); }
    bound_value& newest() const { return function_->value; }
    const wrapper* outermost() const { return function_.get(); }  // For the views.
    void list_own_parts(pointees& parts) const { list_parts(function_, parts); }

private:
    shared<wrapper> function_;
};

}  // namespace calc::detail
