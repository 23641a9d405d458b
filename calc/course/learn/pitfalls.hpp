// Mistakes that come from C++ itself, and not from the idea of the evaluator.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "calc/course/learn/exercise.hpp"

namespace calc::detail {

// Advice on each one that fits both the student's code and the text of the failed test, if any.
std::vector<std::string> pitfalls_behind(std::string_view failure, const exercise& which,
                                         std::string_view code);

}  // namespace calc::detail
