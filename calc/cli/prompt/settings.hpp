// The prompt's commands that show or change a setting.
#pragma once

#include "calc/cli/prompt/conversation.hpp"

namespace calc::detail {

using words = std::vector<std::string_view>;

words stage_choices();
words letrec_choices();
words assignment_choices();
words syntax_choices();

// With an empty word, each only shows the setting and its choices.
void set_stage(std::string_view word, conversation& talk);
void set_letrec(std::string_view word, conversation& talk);
void set_assignment(std::string_view word, conversation& talk);
void set_syntax(std::string_view word, conversation& talk);

}  // namespace calc::detail
