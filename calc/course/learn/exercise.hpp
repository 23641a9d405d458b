// An exercise is a plain stage or strategy with some of its bodies taken out, and that file's
// tests.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

// Text that the solution has and the handout lacks, and the code that it comes just before.
struct insertion {
    std::string_view text, before;
};

struct exercise {
    std::string_view name;
    std::string_view source;  // As stages/functions: a header in calc/, with its tests in tests/.
    int stage;
    std::string_view letrec{};  // The strategy that the grader asks for exactly.
    std::string_view task;
    // How the first line of each function or arm of `eval` that is left to write begins.
    std::vector<std::string_view> blanks;
    std::vector<std::string_view> hints;

    // For an exercise that goes beyond its source. The appendix is code for the end of the file,
    // and workbook/NAME.cpp.in tests it.
    std::string_view appendix{};
    std::vector<insertion> insertions{};
    std::string_view more_includes{};

    bool is_graded() const { return stage <= 4; }
};

// In the order in which they are done.
std::span<const exercise> exercises();

// 3-functions, for the third.
std::string numbered_name(const exercise& which);

std::string solution_of(const exercise& which);
std::string handout_of(const exercise& which);
std::string tests_of(const exercise& which);

}  // namespace calc::detail
