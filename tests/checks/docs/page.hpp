// A Markdown page, cut into prose and fenced blocks, and the problems found in it.
#pragma once

#include "tests/checks/docs/text.hpp"
#include "tests/support/temporary_folder.hpp"

namespace calc::tests::docs {

struct block {
    std::size_t line;  // Of the opening fence, counting from 1.
    std::string language;
    std::string quoted_from;  // The PATH of a `<!-- from PATH -->` on the line before.
    bool is_rewrapped;        // That line reads `<!-- rewrapped from PATH -->`.
    lines body{};
};

struct page {
    page(std::filesystem::path project, std::string file);

    void complain(std::size_t line, const std::string& what);

    std::filesystem::path root;
    std::string name;  // The path from the root.
    lines prose;       // Every line of the page, with those of the blocks left empty.
    std::vector<block> blocks;
    lines problems;  // Each starts "NAME:LINE: ".
};

}  // namespace calc::tests::docs
