// An evaluator that is a command: it reads a term a line, and writes an answer a line.
#pragma once

#include "calc/base/core/options.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// Tries the command on one constant first. It and the result throw a file_error if the command
// cannot be started or breaks the protocol.
examinee command_examinee(launch command, syntax_kind syntax = syntax_kind::ocaml);

}  // namespace calc::detail
