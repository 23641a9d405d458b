// Makes a command out of an evaluator in OCaml. Most of the work is in calc_survey.ml.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace calc::detail {

struct ocaml_evaluator {
    std::vector<std::string> command;
    std::vector<std::string> constructors;
    bool names_are_letters = true;
};

// The command needs what this writes in `folder`. Throws a file_error if the file is refused.
ocaml_evaluator build_ocaml_evaluator(const std::string& path, const std::filesystem::path& folder);

}  // namespace calc::detail
