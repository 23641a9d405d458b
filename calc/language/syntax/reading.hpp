// What the two readers share: the wording of their errors, and the limit on nesting.
#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

#include "calc/base/core/name.hpp"
#include "calc/language/syntax/literals.hpp"

namespace calc::detail {

// Throws "expected `wanted`, but found" the next token. At the end of the text it is `unfinished`.
[[noreturn]] void expected(const lexer& tokens, std::string_view wanted, std::string hint = {});
// The same, for a token that should close the bracket at `opening`.
[[noreturn]] void unclosed(const lexer& tokens, span opening, std::string hint = {});

// Throws if there is no token at all.
void check_not_empty(const lexer& tokens);
// Throws a `limit` fault past max_nesting.
void check_nesting(std::size_t depth, span where);
// Adds a name to those that one form binds. Throws if it is there already.
void add_to_group(std::unordered_set<name>& group, name var, span where,
                  std::string_view form = "`letrec`");

// A hint on what the writer of a calculator program may have meant by the next token, or nothing.
// `keyword` is the one that was expected there, if any.
std::string likely_typo(const lexer& tokens, std::string_view keyword = {});

}  // namespace calc::detail
