// Turns DOT into a picture by running Graphviz's `dot`, with no shell in between.
#pragma once

#include <string>
#include <string_view>

namespace calc::detail {

// `format` is "svg" or "png". Throws a file_error if `dot` is missing or fails.
std::string render_with_graphviz(std::string_view dot, const std::string& format);

}  // namespace calc::detail
