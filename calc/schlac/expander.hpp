// Uses of macros: matching the pattern, filling in the template, and the limits on both.
#pragma once

#include <vector>

#include "calc/schlac/macro.hpp"

namespace calc::detail::schlac {

// One of these serves one text, and a longer text may expand to more.
class expander {
public:
    expander(arena& storage, std::size_t text_bytes);

    // The forms that one use gives. They may be uses of macros in their turn.
    std::vector<const syntax*> expand(const macro& rule, const syntax& use);

    // Counts pieces of syntax made or visited. A template that names a variable twice shares its
    // match, so a small output can be huge to walk, and whoever walks it must count too.
    void spend(std::size_t pieces);
    // For whoever walks the output: throws if it has gone too deep.
    void check_depth(std::size_t depth) const;

private:
    [[noreturn]] void passed_limit(std::size_t limit, std::string_view unit) const;

    arena& storage_;
    std::size_t allowed_;
    std::size_t spent_ = 0;
    std::string_view last_macro_;
    span last_use_;
};

}  // namespace calc::detail::schlac
