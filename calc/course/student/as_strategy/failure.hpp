// Makes an error of ours out of the way in which a student's evaluator failed.
#pragma once

#include "calc/base/system/io/process.hpp"
#include "calc/course/student/as_strategy/sent_term.hpp"

namespace calc::detail {

// `report` is an exception's message, perhaps after its type and a tab. `culprit` is the term that
// was being evaluated, or null if that is not known.
fault fault_for_exception(std::string_view report, const sent_term& sent, const full_term* culprit);

// It crashed, exited or was stopped, and gave no answer.
fault fault_for_ending(const std::string& path, const ended_process& run, seconds patience);

}  // namespace calc::detail
