#include "calc/session/setup.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <range/v3/algorithm/find.hpp>
#include <stdexcept>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

std::size_t index_of(std::string_view word, std::string_view what,
                     std::span<const std::string_view> names) {
    const auto found = ranges::find(names, word);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    const std::string guess = suggestion(word, {names.begin(), names.end()});
    throw std::invalid_argument(
        fmt::format("there is no {} {}; {}", what, backquoted(word),
                    guess.empty() ? fmt::format("choose from {}", fmt::join(names, ", ")) : guess));
}

std::string_view default_strategy(syntax_kind syntax) {
    if (syntax != syntax_kind::flang) return strategies().front().name;
    return ranges::find(strategies(), true, &strategy::is_default_in_flang)->name;
}

}  // namespace

setup::setup(const options& chosen, syntax_kind syntax)
    : stage(chosen.stage == 0 ? &stages().back() : &stage_named(std::to_string(chosen.stage))),
      letrec(&strategy_named(chosen.letrec.empty() ? default_strategy(syntax) : chosen.letrec)),
      assignment(chosen.assignment),
      syntax(syntax),
      bounds(chosen.bounds) {}

bool setup::has_letrec() const { return stage->number >= stage_of<Letrec<full_term>>; }

const stage_entry& stage_named(std::string_view number_or_name) {
    for (const stage_entry& stage : stages()) {
        if (number_or_name == std::to_string(stage.number)) return stage;
    }
    return stages()[index_of(number_or_name, "stage", names_in(stages()))];
}

const strategy& strategy_named(std::string_view word) {
    return strategies()[index_of(word, "letrec strategy", names_in(strategies()))];
}

assignment_kind assignment_named(std::string_view word) {
    return static_cast<assignment_kind>(index_of(word, "assignment", assignment_names));
}

syntax_kind syntax_named(std::string_view word) {
    return static_cast<syntax_kind>(index_of(word, "syntax", syntax_names));
}

}  // namespace calc::detail
