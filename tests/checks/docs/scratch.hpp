// Where a page's commands run: a folder that looks enough like the project.
#pragma once

#include "tests/checks/docs/text.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests::docs {

struct shell_result {
    int status;          // 128 + N after signal N.
    std::string output;  // Standard output and standard error together.
};

// Holds copies of notes/ and tests/programs/. `calc`, `calc/run` and `tests/run` work in it.
class scratch {
public:
    explicit scratch(const std::filesystem::path& root);

    std::filesystem::path path() const { return files_.path("work"); }
    // With bash, no terminal and no input.
    shell_result run(const std::string& command) const;

private:
    temporary_folder files_;
};

// As one word of a shell command.
std::string shell_word(const std::string& text);

}  // namespace calc::tests::docs
