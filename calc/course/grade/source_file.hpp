// Makes a command out of a plain stage in C++, or out of the notes' types and `eval` in OCaml.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "calc/base/system/io/process.hpp"

namespace calc::detail {

// Holds what it built, in a temporary folder.
class built_evaluator {
public:
    // Throws a file_error if it cannot be built. `text` is what is in the file.
    built_evaluator(const std::string& path, std::string_view text);

    int stage() const { return stage_; }
    const launch& command() const { return command_; }

private:
    void build_cpp(const std::string& path, const std::string& code);
    void build_ocaml(const std::string& path, std::string_view text);

    struct temporary {
        temporary();
        temporary(const temporary&) = delete;
        temporary& operator=(const temporary&) = delete;
        ~temporary();
        std::filesystem::path path;
    } folder_;
    int stage_ = 1;
    launch command_;
};

bool is_evaluator_source(std::string_view path);

}  // namespace calc::detail
