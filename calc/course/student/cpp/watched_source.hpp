// Makes the copy of a student's C++ file that is compiled in its place.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

// The words, literals and directives of C++ code, and each other mark singly. Comments are dropped.
std::vector<std::string_view> tokens_of(std::string_view text);

// The text, with a statement at the start of `eval` that reports each call to
// calc/course/student/harness/watch.hpp. The compiler's messages still name `path`, and its lines.
std::string watched_source(std::string_view path, std::string_view text);

}  // namespace calc::detail
