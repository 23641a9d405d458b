// The user's options, checked and with the defaults filled in.
#pragma once

#include <functional>
#include <string_view>

#include "calc/engine/letrec/table.hpp"
#include "calc/language/term/stages.hpp"

namespace calc::detail {

struct setup {
    setup(const options& chosen, syntax_kind syntax);

    bool has_letrec() const;

    const stage_entry* stage;
    const strategy* letrec;
    assignment_kind assignment;
    syntax_kind syntax;
    limits bounds;
    // For `--evaluator`: what to run in place of letrec->make, and the constructors that it adds.
    std::function<std::unique_ptr<engine>()> own_engine{};
    std::vector<std::string> own_constructors{};
};

// Each throws std::invalid_argument, with the choices, for a word that is not one of them.
const stage_entry& stage_named(std::string_view number_or_name);
const strategy& strategy_named(std::string_view word);
assignment_kind assignment_named(std::string_view word);
syntax_kind syntax_named(std::string_view word);

// In the order of their enums.
inline constexpr std::array<std::string_view, 2> assignment_names{"list", "function"};
inline constexpr std::array<std::string_view, 4> syntax_names{"calc", "ocaml", "flang", "schlac"};

inline std::string_view name_of(assignment_kind kind) {
    return assignment_names[static_cast<int>(kind)];
}
inline std::string_view name_of(syntax_kind kind) { return syntax_names[static_cast<int>(kind)]; }

template <class entry>
std::vector<std::string_view> names_in(std::span<const entry> table) {
    std::vector<std::string_view> names;
    for (const entry& each : table) names.push_back(each.name);
    return names;
}

}  // namespace calc::detail
