// An exercise is a plain stage with some of its bodies taken out, and that stage's tests.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

struct edit {
    std::string_view old_text, new_text;
};

struct exercise {
    std::string_view name;
    std::string_view stage_file;  // In calc/stages/, with no ending.
    int stage;
    std::string_view task;
    // How the first line of each arm or function that is left to write begins.
    std::vector<std::string_view> blanks;
    std::vector<std::string_view> hints;

    // For an exercise that goes beyond its stage: what makes the solution out of the stage's file,
    // and what is taken out again besides the blanks.
    std::vector<edit> additions{};
    std::vector<edit> removals{};
    std::string_view letrec{};  // The strategy that the grader asks for exactly.
};

// In the order in which they are done.
std::span<const exercise> exercises();

// 3-functions, for the third.
std::string numbered_name(const exercise& which);

std::string solution_of(const exercise& which);
std::string handout_of(const exercise& which);
std::string tests_of(const exercise& which);

}  // namespace calc::detail
