// This folder has what any interpreter needs: errors, source positions, names, numbers and text.
// Start here, with everything that can go wrong with a program. Then read name.hpp and number.hpp.
#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <string_view>
#include <vector>

namespace calc {

enum class error_kind {
    syntax,
    stage,
    unbound_variable,
    type,
    division_by_zero,
    uninitialized,
    limit,
};

// The kind as the command line spells it, such as "unbound-variable".
std::string_view to_string(error_kind kind);

struct error : std::exception {
    error(error_kind kind, std::string message, std::string hint = {});
    const char* what() const noexcept override { return message.c_str(); }

    error_kind kind;
    std::string message;
    std::string hint;  // Empty where none helps.
    int line = 0;      // From 1, in characters. 0 for a term that was not read from text.
    int column = 0;
};

namespace detail {

// A stretch of source text. Offsets run on from one source to the next, and 0 is nowhere.
struct span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    bool operator==(const span&) const = default;
};

// An error on its way up, before its span has been turned into a line and a column.
struct fault : error {
    fault(error_kind kind, std::string message, span where, std::string hint = {});

    span where;
    bool incomplete = false;  // More text might mend it, so the prompt asks for another line.
    std::string found;        // The value of the wrong type.
    std::vector<std::string> calls;  // Those that were waiting, nearest first, and folded.
};

// The syntax error of a text that stops too soon.
fault unfinished(std::string message, span where, std::string hint = {});

}  // namespace detail
}  // namespace calc
