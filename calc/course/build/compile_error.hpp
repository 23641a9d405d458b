// Makes a few lines for a student out of a C++ compiler's output.
#pragma once

#include <string>
#include <string_view>

namespace calc::detail {

// The first error from GCC, Clang or the linker, and the line of `file` that led to it.
// Types have the names that the stages give them.
std::string first_compile_error(std::string_view output, std::string_view file);

// Whether this line of the output is an error at a place in the source, or of a name in the link.
bool is_error_in_code(std::string_view line);

}  // namespace calc::detail
