// Turns DOT into a picture by running Graphviz's `dot`, with no shell in between.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace calc::detail {

// `format` is "svg" or "png". Throws a file_error if `dot` is missing or fails.
std::string render_with_graphviz(std::string_view dot, const std::string& format);

// "dot", "svg" or "png", by the ending of a file's name.
std::string picture_format(const std::optional<std::string>& path);

inline bool has_arrows(const std::string& dot) { return dot.find(" -> n") != std::string::npos; }

// Writes a diagram in that format, or else prints it. With `json`, prints a success too.
void deliver_diagram(const std::string& dot, const std::optional<std::string>& path, bool json);

}  // namespace calc::detail
