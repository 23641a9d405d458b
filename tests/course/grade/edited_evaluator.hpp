// Right evaluators in the styles that students use, which can each make one or two wrong edits.
// Each place in an arm that could be written otherwise is a site, and its edits are made by rule.
#pragma once

#include <string>
#include <vector>

#include "calc/course/programs/features.hpp"
#include "calc/language/term/term.hpp"

namespace calc::tests {

// How a recursive function finds itself.
enum class style { at_lookup, at_call, cyclic, backpatch, function_assignment, substitution };

struct edit {
    const char* site;  // Such as "Let: g of t1".
    int variant;       // From 1.
    detail::feature lost;
};

// Every edit of the sites that these programs reach.
std::vector<edit> edits_of(style how, const std::vector<detail::full_term>& programs);

// A value, "error" or "hang".
std::string edited_answer(style how, const std::vector<edit>& edits, const detail::full_term& t);

}  // namespace calc::tests
