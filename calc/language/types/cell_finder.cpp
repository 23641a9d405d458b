#include "calc/language/types/cell_finder.hpp"

#include "calc/language/term/scope.hpp"

namespace calc::detail {
namespace {

struct cell_finder {
    void enter(const full_term& binder) {
        for_each_binder(binder, [&](name var) { binders[var].push_back(&binder); });
    }

    void visit(const full_term& t) {
        if (const cell_name* var = cell_named(t); var != nullptr && !binders[*var].empty())
            found.insert(binders[*var].back());
        bool is_inside = false;
        for_each_subterm(t, [&](const full_term& part) {
            if (binds_in(t, part) && !std::exchange(is_inside, true)) enter(t);
            visit(part);
        });
        for_each_binder(t, [&](name var) { binders[var].pop_back(); });
    }

    std::unordered_map<name, std::vector<const full_term*>> binders;  // The innermost is last.
    std::unordered_set<const full_term*> found;
};

}  // namespace

std::unordered_set<const full_term*> binders_of_cells(std::span<const phrase* const> phrases) {
    cell_finder finder;
    for (const phrase* each : phrases) {
        finder.visit(each->term);
        if (!each->is_definition) continue;
        for (const full_term* link : links_of(each->term)) finder.enter(*link);
    }
    return std::move(finder.found);
}

}  // namespace calc::detail
