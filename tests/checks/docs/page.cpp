#include "tests/checks/docs/page.hpp"

#include <algorithm>
#include <utility>

namespace calc::tests::docs {

page::page(std::filesystem::path project, std::string file)
    : root(std::move(project)), name(std::move(file)) {
    std::string fence;  // Empty outside a block.
    std::size_t indent = 0;
    std::string quoted_from;
    bool is_rewrapped = false;
    for (const std::string& line : split(contents_of(root / name))) {
        prose.emplace_back();
        if (!fence.empty() && trimmed(line) == fence) {
            fence.clear();
        } else if (!fence.empty()) {
            blocks.back().body.push_back(line.substr(std::min(indent, line.size())));
        } else if (const auto opens = find_all(line, "^( *)(```+|~~~+)([^`]*)$"); !opens.empty()) {
            indent = opens[0].groups[1].size();
            fence = opens[0].groups[2];
            blocks.push_back(
                {prose.size(), opens[0].groups[3], std::exchange(quoted_from, ""), is_rewrapped});
        } else {
            if (!quoted_from.empty()) complain(prose.size() - 1, "no block follows this line");
            const auto marks = find_all(line, "^ *<!-- (rewrapped )?from (.+) -->$");
            quoted_from = marks.empty() ? "" : marks[0].groups[2];
            is_rewrapped = !marks.empty() && !marks[0].groups[1].empty();
            prose.back() = line;
        }
    }
    if (!fence.empty()) complain(blocks.back().line, "this block is never closed");
}

void page::complain(std::size_t line, const std::string& what) {
    problems.push_back(name + ":" + std::to_string(line) + ": " + what);
}

}  // namespace calc::tests::docs
