#include "calc/engine/table.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "calc/engine/engine_for.hpp"

namespace calc::detail {

// The last stage is built beside its rivals, in letrec/recursive_closure.cpp.
extern template std::unique_ptr<engine> make_engine<last_stage>(assignment_kind);

namespace {

template <class stage>
constexpr stage_entry entry(int number, std::string_view name, std::string_view summary) {
    using constructors = typename stage::template constructors<full_term>;
    constexpr std::size_t count = boost::mp11::mp_size<constructors>::value;
    static_assert(
        std::is_same_v<constructors, boost::mp11::mp_take_c<full_term::constructors, count>>);
    return {number, name, summary, count, make_engine<stage>};
}

constexpr std::array table{
    entry<arithmetic>(1, "arithmetic", "integers, +, *, variables and let"),
    entry<booleans>(2, "booleans", "iszero and if; a value is an Int or a Bool"),
    entry<functions>(3, "functions", "lambda and apply; a function's value is a Closure"),
    entry<recursion>(4, "recursion", "letrec; a variable may be bound to a Recursive_Closure"),
    entry<data>(5, "data", "true, false, comparisons, exact division, pairs, letrec ... and ..."),
    entry<boxes>(6, "boxes", "ref, !, :=, ; and ()"),
};

const stage_entry& stage_that_adds(const full_term& t) {
    return *std::ranges::find_if(
        table, [&](const stage_entry& each) { return t.form.index() < each.constructors; });
}

struct later_forms {
    const full_term* first = nullptr;
    int stage_needed = 0;
};

void find_later_forms(const full_term& t, const stage_entry& stage, later_forms& found) {
    if (t.form.index() >= stage.constructors) {
        if (found.first == nullptr) found.first = &t;
        found.stage_needed = std::max(found.stage_needed, stage_that_adds(t).number);
    }
    for_each_subterm(t, [&](const full_term& part) { find_later_forms(part, stage, found); });
}

}  // namespace

std::span<const stage_entry> stages() { return table; }

void check_stage(const full_term& t, const stage_entry& stage) {
    if (&stage == &table.back()) return;
    later_forms found;
    find_later_forms(t, stage, found);
    if (found.first == nullptr) return;
    const stage_entry& later = stage_that_adds(*found.first);
    throw fault(error_kind::stage,
                fmt::format("stage {} ({}) has no {}; stage {} ({}) adds it", stage.number,
                            stage.name, constructor_name(*found.first), later.number, later.name),
                found.first->where,
                fmt::format("this needs --stage {} or later", found.stage_needed));
}

}  // namespace calc::detail
