// A compiler spells out `term` in some 500 characters. This puts the short names back.
#pragma once

#include <string>

namespace calc::detail {

// A compiler's message without namespaces or {aka ...}, and with the stages' names for their types.
std::string with_short_type_names(std::string message);

}  // namespace calc::detail
