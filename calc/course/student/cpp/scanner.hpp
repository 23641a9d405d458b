// The one place where a student's C++ is read as text. It finds only what the compiler cannot be
// asked for: where `eval` is, and which files are included. Comments and strings are never
// searched.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

// The words, literals and directives of C++ code, and each other mark singly. Comments are dropped.
std::vector<std::string_view> tokens_of(std::string_view text);

// What each #include names.
std::vector<std::string> includes_in(std::string_view text);

// A place where `eval` is named outside any function or class.
struct eval_mention {
    std::string scope;  // Such as calc::recursion, or empty.
    // If it is a definition that takes a `term` first, and names each parameter:
    std::vector<std::string_view> parameters{};
    std::size_t body = 0;  // The place just after its brace.
};
std::vector<eval_mention> evals_in(std::string_view text);

}  // namespace calc::detail
