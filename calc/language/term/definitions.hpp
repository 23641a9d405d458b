// The parts of the forms that bind names: Let, Letrec, Letrec_And, Alias and Lambda.
#pragma once

#include <unordered_map>
#include <vector>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// None for a form that binds nothing.
std::vector<name> names_bound(const full_term& t);

bool is_letrec(const full_term& t);

// The last subterm.
const full_term& body_of(const full_term& t);
full_term& body_of(full_term& t);

// Whether the names that `t` binds are in scope in this immediate subterm of it.
bool binds_in(const full_term& t, const full_term& part);

// A definition is a chain of one or more of those forms. It ends in a hole, Constant 0, which
// stands for the later phrases.
std::vector<const full_term*> links_of(const full_term& definition);
full_term& hole_of(full_term& definition);
std::vector<name> names_defined(const full_term& definition);

// A reader makes up a name in brackets, such as `(a, b)`, for a value that the program leaves
// unnamed.
inline bool is_made_up(name var) { return var.text().starts_with('('); }

// The names that earlier phrases have defined, and for each whether a letrec did.
struct defined_names : std::unordered_map<name, bool> {
    using unordered_map::unordered_map;
    void add(const full_term& definition);

    std::vector<std::string> constructors;  // A student's own, which `--evaluator` brings in.
};

}  // namespace calc::detail
