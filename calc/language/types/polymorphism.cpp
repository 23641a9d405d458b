#include "calc/language/types/polymorphism.hpp"

#include <unordered_map>

#include "calc/language/types/unify.hpp"

namespace calc::detail {
namespace {

void lower_inputs(type* t, int level, std::uint32_t visitor, type_store& store) {
    t = resolved(t);
    if (t->level <= level || std::exchange(t->last_visitor, visitor) == visitor) return;
    const bool has_input = t->kind == type_kind::box || t->kind == type_kind::function;
    store.inside([&] {
        if (has_input) lower(t->slots[0], level, store);
        for (type* part : t->parts()) lower_inputs(part, level, visitor, store);
    });
}

type* copy_of(type* t, int level, std::unordered_map<type*, type*>& copies, type_store& store) {
    if (t == nullptr) return nullptr;
    t = resolved(t);
    if (t->level != generic) return t;
    type*& copy = copies[t];
    if (copy != nullptr) return copy;
    copy = t->is_variable() ? store.variable(level) : store.inside([&] {
        type* first = copy_of(t->slots[0], level, copies, store);
        return store.make(t->kind, first, copy_of(t->slots[1], level, copies, store));
    });
    store.spend(20);  // A copy takes about as long as that many visits.
    return copy;
}

}  // namespace

void generalise(type* t, int level, type_store& store) {
    t = resolved(t);
    if (t->level <= level || t->level == generic) return;
    if (t->is_variable()) {
        t->level = generic;
        return;
    }
    store.inside([&] {
        for (type* part : t->parts()) generalise(part, level, store);
    });
    t->update_level();
}

void restrict_inputs(type* t, int level, type_store& store) {
    lower_inputs(t, level, store.new_visitor(), store);
}

type* instantiate(type* t, int level, type_store& store) {
    std::unordered_map<type*, type*> copies;
    return copy_of(t, level, copies, store);
}

}  // namespace calc::detail
