// Compiles an exercise with its tests.
#pragma once

#include "calc/course/build/compilation.hpp"
#include "calc/course/learn/workbook.hpp"

namespace calc::detail {

// Throws a file_error, which says what to install, if nothing can be built on this system.
compilation build_tests(const workbook& book, const exercise& which);

}  // namespace calc::detail
