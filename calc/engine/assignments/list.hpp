// type assignment = (name * bound_value) list
#pragma once

#include "calc/base/memory/shared.hpp"
#include "calc/engine/assignments/assignment.hpp"

namespace calc::detail {

template <class L>
class list_assignment {
    using bound_value = typename L::bound_value;

public:
    struct link : counted, binding_tally {
        // NOLINTNEXTLINE(modernize-pass-by-value): `rest` is always copied, and once is enough.
        link(name var, auto&& value, const list_assignment& rest)
            : value(std::forward<decltype(value)>(value)), var(var), rest(rest) {}
        void list_own_parts(pointees& parts) const {
            list_parts(rest, parts);
            list_parts(value, parts);
        }

        bound_value value;
        name var;
        list_assignment rest;
    };

    // (var, value) :: g
    list_assignment extend(name var, auto&& value) const {
        list_assignment longer;
        longer.first_ = shared<link>::make(var, std::forward<decltype(value)>(value), *this);
        return longer;
    }

    bound_value* find(name var) const {
        for (link* each = first_.get(); each != nullptr; each = each->rest.first_.get()) {
            if (each->var == var) return &each->value;
        }
        return nullptr;
    }

    bound_value& newest() const { return first_->value; }
    const link* outermost() const { return first_.get(); }  // For the views.
    void list_own_parts(pointees& parts) const { list_parts(first_, parts); }

private:
    shared<link> first_;
};

}  // namespace calc::detail
