// Makes a command out of a plain stage in C++, or out of the notes' types and `eval` in OCaml.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "calc/course/build/compilation.hpp"

namespace calc::detail {

// The command can be run for as long as this lives.
class built_evaluator {
public:
    // Throws a file_error if it cannot be built. `text` is what is in the file.
    // `options` are for the C++ compiler, such as a -D.
    built_evaluator(const std::string& path, std::string_view text,
                    const std::vector<std::string>& options = {});

    int stage() const;
    // Those of stages 1 to 4 that its terms have, such as Constant. Any of them may be missing.
    const std::vector<std::string>& constructors() const { return constructors_; }
    // For a file in OCaml, whether a name is a char and not a string.
    bool names_are_letters() const { return names_are_letters_; }
    const launch& command() const { return command_; }

private:
    void build_cpp(const std::string& path, std::string_view text, const std::string& main,
                   std::vector<std::string> options);
    void build_ocaml(const std::string& path);

    std::shared_ptr<const cache_entry> place_;
    bool names_are_letters_ = true;
    std::vector<std::string> constructors_;
    launch command_;
};

bool is_ocaml_source(std::string_view path);
bool is_evaluator_source(std::string_view path);

}  // namespace calc::detail
