// syntax/ turns text into terms and back, in three syntaxes: the calculator's, OCaml's and FLANG.
// Start with read_calc.cpp. Above each parsing function is its rule of the grammar, in which "x" is
// that text, | is a choice, and ?, * and + mean at most one, any number and at least one.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "calc/base/core/options.hpp"
#include "calc/base/core/source.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {

// A type as it was written, in postfix: `int -> 'a ref` is int, 'a, ref and ->.
struct type_word {
    std::string text;
    std::size_t arity;
    span where;
};
using written_type = std::vector<type_word>;

// The type that is claimed for the outermost term with this span. Evaluation never sees it.
struct annotation {
    span where;
    written_type type;
};

struct phrase {
    full_term term;
    bool is_definition = false;
    span where;
    std::vector<annotation> annotations{};
};

// What a reader may find that is allowed, but is probably not what was meant.
enum class doubt { comma, misspelling, missing_else };

struct program {
    std::vector<phrase> phrases;        // At least one.
    std::vector<span> comments;         // In order, each without the marks that open and close it.
    std::map<doubt, fault> warnings{};  // The first of each kind.
    bool may_want_else = false;         // It ends in an `if` that seems cut short.
};

// By the first line, then the file's ending, then the first token.
syntax_kind detect_syntax(const source& file, const defined_names& defined = {});

// Whether it is a `#lang pl` file of Racket, which may have FLANG in its tests.
bool is_course_file(const source& file);

// Throws a `syntax` or `limit` fault. What earlier texts have `defined` hides built-in names such
// as `fst`, and words such as `mod`.
program read_program(const source& file, syntax_kind syntax, const defined_names& defined = {});

// One line that reads back as the same term. Throws a `limit` fault past max_printed_bytes.
std::string print_term(const full_term& t, syntax_kind syntax);

// The same for traces and closures: a name is left as it is spelt, unless it would capture a
// built-in, so it may not read back.
// A Variable named "…" stands for a part that is left out.
std::string show_term(const full_term& t, syntax_kind syntax);

}  // namespace calc::detail
