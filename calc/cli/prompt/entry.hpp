// What is typed at the prompt, and where one entry ends.
#pragma once

#include <optional>
#include <string_view>

#include "calc/base/core/options.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {

struct command_call {
    std::string_view name;  // With its colon.
    std::string_view argument;
};

std::optional<command_call> as_command(std::string_view entry);

// What may come before the expression of `:trace` and `:diagram`.
struct view_options {
    bool calls_only = false;
    std::optional<std::string_view> output, step;
};
view_options take_options(std::string_view& argument);

// Whether an entry starts with `in`, `and` or `else`, and so goes on with a definition before it.
bool goes_on(std::string_view entry);

// Whether `line` is a command, and so no part of the unfinished `entry` before it. A line such as
// `: int` names no command, and a comment that is being pasted may hold any line.
bool breaks_off(std::string_view entry, std::string_view line, std::string_view pasted);

// In these two, `chosen` is empty where the syntax is worked out from the text.
// Nothing but spaces and comments.
bool is_blank(std::string_view text, std::optional<syntax_kind> chosen);
// The entry stops too soon, or `pasted`, the text that is waiting behind it, carries it on. One
// that may want an `else` goes on until an empty line.
bool needs_more(std::string_view entry, std::string_view pasted, std::optional<syntax_kind> chosen,
                const defined_names& defined);

}  // namespace calc::detail
