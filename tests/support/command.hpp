// Runs the built command as a user would, but with no shell in between.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace calc::tests {

struct surroundings {
    std::string input{};
    std::map<std::string, std::string> environment{};  // On top of the tests' own.
    std::size_t stack_bytes = 0;                       // 0 leaves a limit as it is.
    std::size_t address_space_bytes = 0;               // Cannot be used under the sanitizers.
    std::size_t file_bytes = 0;
    // Gives another standard output, in the process that is about to become calc.
    int (*open_output)() = nullptr;
};

struct command_result {
    int exit_code = 0;  // 128 + N after signal N.
    std::string out;
    std::string err;
    std::size_t peak_bytes = 0;
};

command_result run_calc(const std::vector<std::string>& arguments, const surroundings& around = {});

}  // namespace calc::tests
