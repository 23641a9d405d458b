// Text to terms and back.
#pragma once

#include <string>
#include <vector>

#include "calc/core/options.hpp"
#include "calc/core/source.hpp"
#include "calc/term/fields.hpp"

namespace calc::detail {

// A definition is a Let, Letrec or Letrec_And whose body, Constant 0, stands for the later phrases.
struct phrase {
    full_term term;
    bool is_definition = false;
    span where;
};

struct program {
    std::vector<phrase> phrases;  // At least one.
    std::vector<span> comments;   // In order, each without the marks that open and close it.
};

// By the first line, then the file's ending, then the first token.
syntax_kind detect_syntax(const source& file);

// Whether it is a `#lang pl` file of Racket, which may have FLANG in its tests.
bool is_course_file(const source& file);

// Throws a `syntax` or `limit` fault. `defined` holds the names that earlier texts have bound,
// since those hide built-in names such as `fst`.
program read_program(const source& file, syntax_kind syntax, const std::vector<name>& defined = {});

// One line that reads back as the same term. Throws a `limit` fault past max_printed_bytes.
std::string print_term(const full_term& t, syntax_kind syntax);

// The same for traces and closures: names are left as they are spelt, so it may not read back.
// A Variable named "…" stands for a part that is left out.
std::string show_term(const full_term& t, syntax_kind syntax);

}  // namespace calc::detail
