// The commands that start with a colon.
#pragma once

#include "calc/cli/prompt/conversation.hpp"
#include "calc/cli/prompt/entry.hpp"

namespace calc::detail {

struct prompt_command {
    std::string_view name;
    std::string_view argument;  // As the help shows it. It may be left out if it is in brackets.
    std::string_view summary;
    void (*perform)(std::string_view argument, conversation&);
    bool works_in_schlac = false;
    std::vector<std::string_view> (*choices)() = nullptr;
};

std::span<const prompt_command> prompt_commands();
const prompt_command* find_prompt_command(std::string_view word);
// Wrong usage throws std::invalid_argument.
void perform_at_prompt(const command_call& call, conversation& talk);

// Without any quotes around it, and with the home folder for `~/`.
std::string path_meant(std::string_view written);

}  // namespace calc::detail
