// Makes a few lines for a student out of a C++ compiler's output.
#pragma once

#include <string>
#include <string_view>

namespace calc::detail {

// The first error in a C++ compiler's output, and the line of `file` that led to it.
std::string first_compile_error(std::string_view output, std::string_view file);

}  // namespace calc::detail
