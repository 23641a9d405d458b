// The stages. Each is a check on the term: it allows the first so many constructors.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "calc/language/term/term.hpp"

namespace calc::detail {

struct stage_entry {
    int number;
    std::string_view name;
    std::size_t last_constructor;  // Its place among them all.
    std::string_view summary;
};

template <class constructor>
inline constexpr std::size_t place_of =
    boost::mp11::mp_find<full_term::constructors, constructor>();

// clang-format off
inline constexpr auto stage_table = std::to_array<stage_entry>({
    {1, "arithmetic", place_of<Let<full_term>>, "integers, +, *, variables and let"},
    {2, "booleans", place_of<If<full_term>>, "iszero and if; a value is an Int or a Bool"},
    {3, "functions", place_of<Apply<full_term>>, "lambda and apply; a function's value is a Closure"},
    {4, "recursion", place_of<Letrec<full_term>>, "letrec; a variable may be bound to a Recursive_Closure"},
    {5, "data", place_of<Letrec_And<full_term>>, "true, false, comparisons, /, div, mod, pairs, letrec ... and ..."},
    {6, "boxes", place_of<Skip>, "ref, !, :=, ; and ()"},
    {7, "variables", place_of<Applyalias<full_term>>, "change, alias and applyalias; a variable names a cell"},
});
// clang-format on

constexpr std::span<const stage_entry> stages() { return stage_table; }

constexpr const stage_entry& stage_that_adds(std::size_t place) {
    std::size_t index = 0;
    while (stage_table[index].last_constructor < place) ++index;
    return stage_table[index];
}

template <class constructor>
inline constexpr int stage_of = stage_that_adds(place_of<constructor>).number;

// Throws a `stage` fault at the first form in `t` that a later stage adds.
void check_stage(const full_term& t, const stage_entry& stage);

}  // namespace calc::detail
