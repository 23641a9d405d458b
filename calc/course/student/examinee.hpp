// Gets an evaluator's replies to many programs, though some of them may end it or hang it.
#pragma once

#include <functional>
#include <span>

#include "calc/course/student/evaluator.hpp"
#include "calc/course/student/reply.hpp"
#include "calc/language/term/term.hpp"

namespace calc::detail {

// Replies to the programs in order. It may stop after one that ended the process, and it stops
// when the time that it is given has passed. Only then may it give no reply at all.
using examinee = std::function<std::vector<reply>(std::span<const full_term* const>, seconds)>;

// The result throws a file_error if the evaluator cannot be started or breaks the protocol. It is
// quick to reply `hung`, and waits much longer when that program is given again, alone.
examinee examinee_for(evaluator given);

}  // namespace calc::detail
