#include "calc/language/types/type.hpp"

#include <algorithm>

#include "calc/base/core/error.hpp"
#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

constexpr std::size_t max_parts = 6'000'000;
constexpr std::size_t max_steps = 40'000'000;

[[noreturn]] void too_large(std::size_t limit, std::string_view unit) {
    throw fault(error_kind::limit,
                "the types passed the limit of " + with_commas(limit) + " " + std::string(unit), {},
                "a type can double in size with each `let`; `calc run` needs no types");
}

}  // namespace

void type::update_level() {
    level = no_variables;
    for (type* part : parts()) level = std::max(level, resolved(part)->level);
}

type* resolved(type* t) {
    type* end = t;
    while (end->same_as != nullptr) end = end->same_as;
    while (t != end) t = std::exchange(t->same_as, end);  // The next search will be shorter.
    return end;
}

type* type_store::variable(int level) {
    type* made = make(type_kind::variable);
    made->level = level;
    return made;
}

type* type_store::make(type_kind kind, type* first, type* second) {
    const std::size_t allowed = max_parts + 2 * terms_;
    if (types_.size() >= allowed) too_large(allowed, "parts");
    types_.push_back({kind, no_variables, {first, second}});
    types_.back().update_level();
    return &types_.back();
}

void type_store::spend(std::size_t steps) {
    steps_ += steps;
    const std::size_t allowed = max_steps + 30 * terms_;
    if (steps_ > allowed) too_large(allowed, "steps of work");
}

type_store::descent::descent(type_store& store) : depth(store.depth_) {
    store.spend(1);
    if (depth > max_nesting) too_large(max_nesting, "levels of nesting");
    ++depth;
}

}  // namespace calc::detail
