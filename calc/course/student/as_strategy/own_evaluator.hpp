// `--evaluator FILE`: a student's `eval` as one more strategy, so that sessions and views work with
// it as they do with ours. Start with own_engine.cpp.
#pragma once

#include <memory>
#include <string>

#include "calc/course/command/command.hpp"
#include "calc/course/student/evaluator.hpp"

namespace calc::detail {

// Builds one of the request's files, or throws a file_error.
std::shared_ptr<own_evaluator> load_evaluator(const request& asked, const std::string& path);

// The same for a file that has been built already. What it prints is not shown.
std::shared_ptr<own_evaluator> load_evaluator(evaluator given, const limits& bounds);

// A few lines of its trace beside ours, with a mark where they part. Empty if it cannot be traced,
// or they do not part. `letrec` is the strategy that it should follow, or empty.
std::string traces_side_by_side(const evaluator& file, const full_term& t, std::string_view letrec);

}  // namespace calc::detail
