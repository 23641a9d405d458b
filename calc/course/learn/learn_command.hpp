// `calc learn`: finds the exercise in hand, judges it, and says what to do next.
// table.cpp lists the exercises, workbook.hpp is the student's folder, and verdict.hpp the judging.
#pragma once

#include "calc/course/command/command.hpp"

namespace calc::detail {

exit_code learn_command(const request& asked, source_map& sources);

}  // namespace calc::detail
