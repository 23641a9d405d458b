// How a printer spells the names of a term, so that each still means the same when it is read back.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>

#include "calc/language/term/fields.hpp"

namespace calc::detail {

// What one syntax allows.
struct naming_rules {
    // The text itself if it is a valid name. Otherwise a like one that is, even with `_2` after it.
    std::string (*repaired)(std::string_view text);
    // Whether a name has a meaning of its own where nothing binds it.
    bool (*is_built_in)(std::string_view text);
    // The built-in name that the constructor of `t` is written with, or nothing.
    std::string_view (*built_in_for)(const full_term& t);
    // The words that are keywords unless the program binds them somewhere, and those of them that
    // the constructor of `t` is written with. Spaces part them.
    std::string_view new_words;
    std::string_view (*new_words_for)(const full_term& t);
};

enum class respell { all_that_need_it, only_captors };

class spelling {
public:
    // A name is changed if it is invalid, or would be confused with a built-in or another name.
    // Its new spelling occurs nowhere else in `t`, so nothing is captured.
    spelling(const full_term& t, const naming_rules& rules, respell which);

    std::string_view operator()(name var) const;
    // Whether a binder can be written as the pattern `()`.
    bool is_unit_pattern(name var) const { return var.text() == "()" && !uses_unit_name_; }
    // Whether `t` marks a part that is left out. Only a term whose names are as they are has those.
    bool is_elision(const full_term& t) const;

private:
    bool verbatim_;
    bool uses_unit_name_ = false;
    std::unordered_map<name, std::string> changed_;
};

}  // namespace calc::detail
