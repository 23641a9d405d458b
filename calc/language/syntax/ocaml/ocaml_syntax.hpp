// The OCaml constructor syntax: Let ('x', Constant 1, Variable 'x')
#pragma once

#include <array>

#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/spelling.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

// In the order of `relation`.
inline constexpr std::array<std::string_view, 6> relation_names = {
    "Equal", "Unequal", "Less", "At_Most", "Greater", "At_Least"};

// In the order of the term's alternatives.
const std::vector<std::string_view>& constructor_names();
bool is_constructor(std::string_view text);
program read_ocaml(const lexer& tokens);

extern const naming_rules ocaml_names;
std::string print_ocaml(const full_term& t, const spelling& spelt);

}  // namespace calc::detail
