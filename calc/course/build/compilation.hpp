// Compiles a student's C++, and keeps the program until anything that went into it changes.
#pragma once

#include <map>
#include <memory>

#include "calc/course/build/toolchain.hpp"

namespace calc::detail {

struct cpp_program {
    // The text of each, by the path that includes it. They are found before any other header.
    std::map<std::string, std::string> headers;
    // The #includes that come first. All programs with the same headers and options share it.
    std::string precompiled;
    std::vector<std::string> options{};
    // Further arguments for the compiler, given an empty folder in which to write what they name.
    std::function<std::vector<std::string>(const std::filesystem::path&)> sources{};
    std::string description;  // Of all that `sources` depends on.
};

struct compilation {
    std::filesystem::path program;  // Empty if the compiler refused the code.
    std::string messages;
    std::shared_ptr<const cache_entry> place;  // The program is there for as long as this is held.

    bool succeeded() const { return !program.empty(); }
};

// Throws a setup_error if the fault is the machine's.
compilation compile(const toolchain& tools, const cpp_program& wanted);

}  // namespace calc::detail
