#include "calc/language/term/cells.hpp"

#include "calc/base/core/text.hpp"
#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

void add_cells(const full_term& t, std::unordered_set<name>& found) {
    if (const cell_name* var = cell_named(t)) found.insert(*var);
    for_each_subterm(t, [&](const full_term& part) { add_cells(part, found); });
}

struct cell_checker {
    bool is_recursive(name var) {
        if (const auto& around = binders[var]; !around.empty()) return is_letrec(*around.back());
        return defined.contains(var) && defined.at(var);
    }

    void check(const full_term& t) {
        if (const cell_name* var = cell_named(t); var != nullptr && is_recursive(*var)) {
            throw fault(error_kind::syntax, has_no_cell(*var), var->where,
                        "bind it with a plain `let`, and tie any knot by changing it");
        }
        bool is_inside = false;
        for_each_subterm(t, [&](const full_term& part) {
            if (binds_in(t, part) && !std::exchange(is_inside, true))
                for_each_binder(t, [&](name var) { binders[var].push_back(&t); });
            check(part);
        });
        for_each_binder(t, [&](name var) { binders[var].pop_back(); });
    }

    const defined_names& defined;
    std::unordered_map<name, std::vector<const full_term*>> binders{};
};

}  // namespace

const full_term* first_with_cell(const full_term& t) {
    const full_term* found = cell_named(t) != nullptr ? &t : nullptr;
    for_each_subterm(t, [&](const full_term& part) {
        if (found == nullptr) found = first_with_cell(part);
    });
    return found;
}

bool has_effects(const full_term& t) { return has_form<Assign, Change>(t); }

std::unordered_set<name> cells_named(const full_term& t) {
    std::unordered_set<name> found;
    add_cells(t, found);
    return found;
}

void check_cells(const full_term& t, const defined_names& defined) {
    if (uses_cells(t)) cell_checker{defined}.check(t);
}

std::string has_no_cell(name var) {
    return backquoted(var.text()) + " is bound by a letrec, so it has no cell to change or share";
}

}  // namespace calc::detail
