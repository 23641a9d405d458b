#include "calc/language/types/unify.hpp"

namespace calc::detail {
namespace {

// Marks each part of `t` that is at `level` or above, and brings it down to `level`.
void visit_and_lower(type* t, int level, std::uint32_t visitor, type_store& store) {
    t = resolved(t);
    if (t->level < level || std::exchange(t->last_visitor, visitor) == visitor) return;
    if (t->is_variable()) {
        t->level = level;
        return;
    }
    store.inside([&] {
        for (type* part : t->parts()) visit_and_lower(part, level, visitor, store);
    });
    t->update_level();
}

// Whatever mentions the variable will now mention all of `t`, so `t` comes down to its level.
std::optional<clash> decide(type* variable, type* t, type_store& store) {
    const std::uint32_t visitor = store.new_visitor();
    visit_and_lower(t, variable->level, visitor, store);
    const bool occurs_inside = variable->last_visitor == visitor;
    if (occurs_inside) return clash{variable, t};
    if (t->is_variable() && t->written.empty()) t->written = variable->written;
    variable->same_as = t;
    return std::nullopt;
}

}  // namespace

std::optional<clash> unify(type* actual, type* wanted, type_store& store) {
    actual = resolved(actual);
    wanted = resolved(wanted);
    if (actual == wanted) return std::nullopt;
    if (actual->is_variable()) return decide(actual, wanted, store);
    if (wanted->is_variable()) return decide(wanted, actual, store);
    if (actual->kind != wanted->kind) return clash{actual, wanted};
    for (std::size_t i = 0; i < actual->parts().size(); ++i) {
        const auto both = [&] { return unify(actual->slots[i], wanted->slots[i], store); };
        if (const auto problem = store.inside(both)) return problem;
    }
    actual->same_as = wanted;  // Shared parts are then compared only once.
    wanted->update_level();
    return std::nullopt;
}

void lower(type* t, int level, type_store& store) {
    visit_and_lower(t, level, store.new_visitor(), store);
}

}  // namespace calc::detail
