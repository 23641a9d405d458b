// An evaluator that is a command: it reads a term a line, and writes an answer a line.
#pragma once

#include "calc/base/core/options.hpp"
#include "calc/base/system/io/process.hpp"
#include "calc/course/grade/grader.hpp"

namespace calc::detail {

// The result throws a file_error if the command cannot be started or breaks the protocol. It is
// quick to reply `hang`, and waits much longer when that program is given again, alone.
examinee command_examinee(launch command, syntax_kind syntax = syntax_kind::ocaml);

}  // namespace calc::detail
