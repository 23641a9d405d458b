// The parts of the language that can be left out of a grading, and that get a mark each.
#pragma once

#include <set>
#include <string_view>
#include <vector>

namespace calc::detail {

enum class feature {
    addition,
    multiplication,
    let,
    iszero,
    conditional,
    functions,
    letrec,
    type_errors,
    unbound_variables,
};

using feature_set = std::set<feature>;

// As the user writes it: "if", "type-errors".
std::string_view feature_name(feature which);
// Throws `std::invalid_argument`, with the nearest name, if there is no such feature.
feature feature_named(std::string_view written);

feature_set features_of_stage(int stage);
// The first stage that has it.
int stage_with(feature which);
// Those that a file must have for this feature, such as "Lambda" and "Apply".
std::vector<std::string_view> constructors_of(feature which);

}  // namespace calc::detail
