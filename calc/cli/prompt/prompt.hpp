// `calc` on a terminal.
#pragma once

#include "calc/cli/commands.hpp"

namespace calc::detail {

// No command and no program were given, and there is someone to type.
bool wants_prompt(const request& asked);
exit_code run_prompt(const request& asked, source_map& sources);

}  // namespace calc::detail
