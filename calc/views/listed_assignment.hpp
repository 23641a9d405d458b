// An assignment as text, for a place that may have no room for all of it.
#pragma once

#include <string>
#include <vector>

#include "calc/base/core/options.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

class listed_assignment {
public:
    // Keeps what could be shown in `widest` columns. `t` is the term that `g` is for.
    listed_assignment(object g, term_ref t, syntax_kind syntax, std::size_t widest);

    std::size_t width() const;
    // Such as [n = 2, …, f = <closure>]. The names that the term uses are the last to be left out.
    std::string within(std::size_t width) const;

private:
    struct entry {
        std::string text;  // Empty for bindings that are left out.
        bool is_used = false;
    };

    static std::string joined(const std::vector<entry>& entries);

    std::vector<entry> entries_;
};

}  // namespace calc::detail
