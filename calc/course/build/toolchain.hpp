// The user's C++ compiler, as CXX, CXXFLAGS, LDFLAGS and CMAKE_PREFIX_PATH describe it.
#pragma once

#include "calc/base/system/io/process.hpp"
#include "calc/course/build/cache.hpp"

namespace calc::detail {

// A header, and the Debian package that has it.
struct package {
    std::string_view header, name;
};

class toolchain {
public:
    toolchain();

    // A text that changes with the compiler and its options.
    const std::string& description() const { return description_; }

    // Each makes `product`, and writes nothing outside its folder. The messages are in English.
    ended_process compile(std::vector<std::string> arguments,
                          const std::filesystem::path& product) const;
    ended_process compile_and_link(std::vector<std::string> arguments,
                                   const std::filesystem::path& product) const;

    // Throws a file_error if the compiler does not work, or lacks Boost, range-v3 or one of
    // `others`. So it tells a fault of the machine from a fault of the code.
    void check(const std::filesystem::path& scratch, std::vector<package> others = {}) const;

private:
    std::vector<std::string> compiler_, options_, link_options_;
    std::string description_;
};

// The source files and headers that `product` was compiled from.
made_from sources_of(const std::filesystem::path& product);

}  // namespace calc::detail
