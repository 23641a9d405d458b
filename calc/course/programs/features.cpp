#include "calc/course/programs/features.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <stdexcept>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

struct feature_entry {
    std::string_view name;
    int stage;
    std::string_view constructors;
};

// In the order of `feature`.
constexpr std::array<feature_entry, 9> feature_table{{
    {"addition", 1, "Addition"},
    {"multiplication", 1, "Multiplication"},
    {"let", 1, "Let"},
    {"iszero", 2, "Iszero"},
    {"if", 2, "If"},
    {"functions", 3, "Lambda Apply"},
    {"letrec", 4, "Letrec"},
    {"type-errors", 2, ""},
    {"unbound-variables", 1, "Variable"},
}};

const feature_entry& about(feature which) {
    return feature_table.at(static_cast<std::size_t>(which));
}

}  // namespace

std::string_view feature_name(feature which) { return about(which).name; }

feature feature_named(std::string_view written) {
    std::vector<std::string_view> names;
    for (const feature each : features_of_stage(4)) {
        if (feature_name(each) == written) return each;
        names.push_back(feature_name(each));
    }
    const std::string nearest = suggestion(written, names);
    throw std::invalid_argument(fmt::format(
        "there is no feature {}; {}", backquoted(written),
        nearest.empty() ? fmt::format("the features are {}", fmt::join(names, ", ")) : nearest));
}

feature_set features_of_stage(int stage) {
    feature_set features;
    for (std::size_t index = 0; index < feature_table.size(); ++index) {
        if (feature_table.at(index).stage <= stage) features.insert(static_cast<feature>(index));
    }
    return features;
}

int stage_with(feature which) { return about(which).stage; }

std::vector<std::string_view> constructors_of(feature which) {
    if (about(which).constructors.empty()) return {};
    return split(about(which).constructors, ' ');
}

}  // namespace calc::detail
