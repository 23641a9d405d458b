// `--evaluator FILE`: a student's `eval` as one more strategy, so that sessions and views work with
// it as they do with ours. It runs in a process of its own. Start with evaluator.cpp.
#pragma once

#include <memory>
#include <string>

#include "calc/base/system/io/process.hpp"
#include "calc/course/command/command.hpp"

namespace calc::detail {

// Builds `asked.evaluator_file`, or throws a file_error. Only one may be in use at a time.
std::shared_ptr<own_evaluator> load_evaluator(const request& asked);

// A C++ file, and a command that was built from its watched_source.
struct traceable {
    std::string path;
    launch command;
};

// The same for a file that has been built already. What it prints is not shown.
std::shared_ptr<own_evaluator> load_evaluator(const traceable& file, const limits& bounds);

// A few lines of its trace beside ours, with a mark where they part. Empty if it cannot be traced,
// or they do not part. `letrec` is the strategy that it should follow, or empty.
std::string traces_side_by_side(const traceable& file, const full_term& t, std::string_view letrec);

}  // namespace calc::detail
