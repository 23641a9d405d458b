// The tokens of the calculator syntax and of the OCaml constructor syntax.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calc/base/core/source.hpp"

namespace calc::detail {

// clang-format off
enum class token_kind {
    end, integer, word, quoted, type_variable,
    let, letrec, and_, in, lambda, if_, then, else_, apply, iszero,
    plus, minus, times, divide, equal, unequal, less, at_most, greater, at_least,
    both, either, assign, bang, arrow, colon, comma, semicolon, phrase_end,
    open, close, open_list, close_list,
    unknown,  // No part of either syntax. The reader says what it wanted instead.
};
// clang-format on

struct token {
    token_kind kind = token_kind::end;
    std::string_view text;  // As it was written.
    span where;
};

// In OCaml, a `*)` inside a string does not end a comment.
enum class comments_hold { text, strings };

// Reads one token ahead. Throws a `syntax` fault for a malformed number, quote or comment.
class lexer {
public:
    explicit lexer(const source& file, comments_hold style = comments_hold::text,
                   std::size_t start = 0);
    // Another lexer, whose next token is the one that begins at `first`.
    lexer from(span first) const { return lexer(file_, style_, first.begin - file_.base); }

    const token& next() const { return next_; }
    bool at(token_kind kind) const { return next_.kind == kind; }
    bool at(std::string_view word) const { return at(token_kind::word) && next_.text == word; }
    const token& previous() const { return previous_; }
    void advance();
    // Advances if the next token is of this kind.
    bool accept(token_kind kind);

    // From the start of `first` to the end of the previous token.
    span since(span first) const { return {first.begin, previous_.where.end}; }
    const source& file() const { return file_; }
    const std::vector<span>& comments() const { return comments_; }

private:
    void skip_blanks();
    void skip_comment();
    token_kind scan();
    token_kind scan_integer();
    token_kind scan_quoted();

    const source& file_;
    std::string_view text_;
    comments_hold style_;
    std::size_t at_ = 0;
    token previous_;
    token next_;
    std::vector<span> comments_;
};

bool is_keyword(std::string_view text);
bool starts_name(char32_t c);
bool continues_name(char32_t c);
bool is_single_quote(char32_t c);
bool is_double_quote(char32_t c);

}  // namespace calc::detail
