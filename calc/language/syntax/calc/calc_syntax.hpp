// The calculator syntax: let x = 1 in x + 2
#pragma once

#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/spelling.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

// From the loosest to the tightest.
enum class precedence { sequence, assign, either, both, compare, sum, product, unary, call, atom };

// The name of a constructor that is written as the call of a built-in function.
// clang-format off
template <class constructor> constexpr std::string_view function_name;
template <> inline constexpr std::string_view function_name<Fst<full_term>> = "fst";
template <> inline constexpr std::string_view function_name<Snd<full_term>> = "snd";
template <> inline constexpr std::string_view function_name<Ref<full_term>> = "ref";
// clang-format on

template <class constructor>
concept built_in_function = !function_name<constructor>.empty();

// A text that names one of a student's own constructors may have what their fields need, too. Each
// is read as a variable: the constructor, a name with its quotes, and this, which takes a list's
// elements as its arguments.
inline constexpr std::string_view empty_list = "[]";
bool names_own_constructor(lexer tokens, const defined_names& defined);

// Every name is read as a Variable, `true` and `fst` too.
program read_calc(const lexer& tokens, const defined_names& defined);

// Gives `true`, `false`, `not`, `fst`, `snd` and `ref` their meaning wherever nothing binds them.
void resolve_built_ins(program& text, const defined_names& defined);
bool is_built_in(std::string_view word);
// The built-in name that the constructor of `t` is written with, or nothing.
std::string_view built_in_for(const full_term& t);

extern const naming_rules calc_names;
std::string print_calc(const full_term& t, const spelling& spelt);

}  // namespace calc::detail
