// Which names are bound where, for passes that walk a term without evaluating it.
#pragma once

#include <unordered_map>

#include "calc/language/term/definitions.hpp"

namespace calc::detail {

// The names that are bound at some place in a term.
class scope {
public:
    scope() = default;
    explicit scope(const defined_names& outside) : outside_(&outside) {}

    void enter(name var) { ++binders_[var]; }
    void leave(name var) { --binders_[var]; }
    bool binds(name var) const {
        const auto found = binders_.find(var);
        return (found != binders_.end() && found->second > 0) ||
               (outside_ != nullptr && outside_->contains(var));
    }

private:
    std::unordered_map<name, std::size_t> binders_;
    const defined_names* outside_ = nullptr;
};

// Calls visit on each name that the constructor of `t` binds.
void for_each_binder(const full_term& t, function_ref<name> visit);

// The variable whose cell the constructor of `t` names, or null.
const cell_name* cell_named(const full_term& t);

// The variable that the constructor of `t` uses in either way, or null.
inline const name* name_used(const full_term& t) {
    const auto* variable = t.as<Variable>();
    return variable != nullptr ? &variable->var : cell_named(t);
}

// The names that `t` uses and does not bind, once for each use, from left to right.
std::vector<name> free_variables(const full_term& t);

// Calls visit on each immediate subterm of `t`, while `bound` holds the names in scope there.
// The names of a letrec count as bound in its right sides; the name of a let does not.
template <class term, class function>
void for_each_subterm_in_scope(term& t, scope& bound, function visit) {
    auto* const let = t.template as<Let<std::remove_const_t<term>>>();
    if (let != nullptr) deeper([&] { visit(*let->t1); });
    for_each_binder(t, [&](name var) { bound.enter(var); });
    if (let != nullptr) {
        deeper([&] { visit(*let->t2); });
    } else {
        for_each_subterm(t, visit);
    }
    for_each_binder(t, [&](name var) { bound.leave(var); });
}

}  // namespace calc::detail
