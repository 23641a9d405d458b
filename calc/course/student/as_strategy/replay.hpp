// Tells a view of the calls that a student's `eval` made, as the engine tells it of its steps.
#pragma once

#include <span>

#include "calc/course/student/as_strategy/sent_term.hpp"
#include "calc/engine/observer.hpp"

namespace calc::detail {

// `lines` are those of calc/course/student/harness/watch.hpp.
void replay_calls(std::span<const std::string_view> lines, const sent_term& sent, observer& view);

}  // namespace calc::detail
