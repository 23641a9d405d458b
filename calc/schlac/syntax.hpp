// Syntax objects: what macros take apart and put together. They never change, so they are shared.
#pragma once

#include <span>
#include <string>

#include "calc/language/syntax/sexpr/sexpr.hpp"
#include "calc/schlac/names.hpp"

namespace calc::detail::schlac {

struct syntax;
using syntax_list = std::span<const syntax* const>;

struct syntax {
    datum_kind kind = datum_kind::list;
    bool dotted = false;           // The last item is the tail, and is not a list.
    std::uint16_t generation = 0;  // How many macro uses, each the output of the last, led to it.
    span where{};                  // For a macro's output, the use. Nowhere for the prelude.
    identifier* id = nullptr;      // Of an atom.
    syntax_list items{};           // The first item of a vector is the text before its bracket.
    const macro* made_by = nullptr;

    bool is_atom() const { return id != nullptr; }
    bool is_list() const { return kind == datum_kind::list && !dotted; }
    bool is_symbol(std::string_view word) const {
        return kind == datum_kind::symbol && id->name == word;
    }
    bool is_name() const {
        return kind == datum_kind::symbol || kind == datum_kind::integer ||
               kind == datum_kind::boolean;
    }
};

const syntax& to_syntax(const datum& read, name_table& names, arena& storage, bool keep_positions);

// The meaning of the name that a list starts with. Anything else is `unbound`.
meaning meaning_of_head(const syntax& form);

// An atom as Racket writes it. Two atoms are equal if these are.
std::string written_atom(const syntax& atom);
// In backquotes, and shortened if it is long.
std::string shown(const syntax& form);

// Throws an error at `culprit`, which says so if a macro made it.
[[noreturn]] void reject(const syntax& culprit, std::string message, std::string hint = {},
                         error_kind kind = error_kind::syntax);

}  // namespace calc::detail::schlac
