// A small term as a list of its nodes, for making others like it.
#pragma once

#include <string_view>
#include <vector>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// Each node comes before its parts.
std::vector<const full_term*> nodes_of(const full_term& t);
std::size_t size_of(const full_term& t);

// A copy of `t` with `replacement` in the place of one of its nodes.
full_term with_node(const full_term& t, const full_term* node, const full_term& replacement);

// The name that the constructor of `t` binds or mentions, or null. A group has none.
name* name_in(full_term& t);
// Every name in `t`, once, in the order of their first use.
std::vector<name> names_used(const full_term& t);
full_term renamed(full_term t, name old_name, name new_name);

bool has_letrec(const full_term& t);
// Whether the right side of every Letrec is a Lambda, so that all the sound strategies agree.
bool binds_only_lambdas(const full_term& t);

// The phrases of a text in the calculator's syntax, but for those that need a later stage.
std::vector<full_term> terms_in(std::string_view text, int stage);

}  // namespace calc::detail
