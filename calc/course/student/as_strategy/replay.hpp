// Tells a view of the calls that a student's `eval` made, as the engine tells it of its steps.
#pragma once

#include <span>

#include "calc/course/student/sent_terms.hpp"
#include "calc/engine/observer.hpp"

namespace calc::detail {

// `lines` are those of harness/watch.hpp.
void replay_calls(std::span<const std::string_view> lines, const sent_terms& sent, observer& view);

}  // namespace calc::detail
