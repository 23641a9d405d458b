// Words such as `mod` and `begin` are keywords only in a program that never binds them.
#pragma once

#include <optional>
#include <unordered_set>

#include "calc/language/syntax/lexer.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {

// The names that a text in the calculator's syntax binds anywhere, or that were defined before it.
// Most texts never ask, so they are looked for only at the first question.
class bound_names {
public:
    bound_names(const lexer& tokens, const defined_names& defined)
        : tokens_(tokens), defined_(defined) {}
    bool has(std::string_view word) const;

private:
    const lexer& tokens_;
    const defined_names& defined_;
    mutable std::optional<std::unordered_set<std::string_view>> found_;
};

}  // namespace calc::detail
