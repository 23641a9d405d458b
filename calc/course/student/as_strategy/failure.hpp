// Makes an error of ours out of the way in which a student's evaluator failed.
#pragma once

#include "calc/base/system/io/process.hpp"
#include "calc/course/student/sent_terms.hpp"

namespace calc::detail {

// `report` is an exception's message, perhaps after its type and a tab. `culprit` is the term that
// was being evaluated, or null if that is not known. It is part of `whole`, or of an earlier
// phrase.
fault fault_for_exception(std::string_view report, const sent_terms& sent, const full_term* culprit,
                          const full_term& whole);

// It crashed, exited or was stopped, and gave no answer.
fault fault_for_ending(const std::string& path, const ended_process& run, const launch& limits);

}  // namespace calc::detail
