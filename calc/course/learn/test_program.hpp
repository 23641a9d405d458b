// Compiles an exercise with its tests.
#pragma once

#include "calc/course/learn/workbook.hpp"

namespace calc::detail {

struct compilation {
    std::filesystem::path program;  // Empty if the compiler refused the code.
    std::string messages;

    bool succeeded() const { return !program.empty(); }
};

// Throws a file_error, which says what to install, if nothing can be built on this system.
compilation build_tests(const workbook& book, const exercise& which);

}  // namespace calc::detail
