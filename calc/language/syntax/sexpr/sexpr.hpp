// S-expressions, as Racket reads them. FLANG, Schlac and `#lang pl` files all start here.
#pragma once

#include <string>
#include <vector>

#include "calc/base/core/source.hpp"

namespace calc::detail {

enum class datum_kind {
    symbol,
    integer,    // Its text is in its plainest form: 007 and +7 are "7".
    fraction,   // In lowest terms. One that is whole is an integer.
    decimal,    // Any other number, as it was written.
    boolean,    // "#t" or "#f".
    string,     // Its text is what the escapes stand for.
    character,  // Like the next, as it was written.
    other,      // A keyword, a byte string, a regular expression.
    list,       // 'x is the list (quote x), and likewise for ` , ,@ and #'.
    vector,     // Also hash tables and the like. Its text is what came before the bracket.
};

struct datum {
    datum(datum_kind kind, std::string text, span where)
        : kind(kind), text(std::move(text)), where(where) {}
    datum(datum&&) noexcept = default;
    datum& operator=(datum&&) noexcept = default;
    ~datum();

    bool is_symbol(std::string_view word) const {
        return kind == datum_kind::symbol && text == word;
    }
    // Whether this is a list, not dotted, that starts with the symbol.
    bool is_form(std::string_view word) const {
        return kind == datum_kind::list && !dotted && !items.empty() && items[0].is_symbol(word);
    }

    datum_kind kind;
    bool dotted = false;  // The last item is the tail, and is not a list.
    std::string text;
    std::vector<datum> items;
    span where;
};

struct sexpr_file {
    std::string language;  // The words after `#lang`, such as "pl schlac+", if there are any.
    std::vector<datum> data;
    std::vector<span> comments;  // Without the marks that open and close them.
};

// Throws a `syntax` or `limit` fault.
sexpr_file read_sexprs(const source& file);

}  // namespace calc::detail
