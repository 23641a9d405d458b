// What keeps README.md and notes/*.md true. Each check adds what it finds to the page's problems.
#pragma once

#include "tests/checks/docs/page.hpp"
#include "tests/checks/docs/scratch.hpp"

namespace calc::tests::docs {

// Makes every check below. `name` is the path of a page from `root`.
lines problems_in(const std::filesystem::path& root, const std::string& name);

// A `console` block holds `$ command` lines, each followed by its output. A command goes on after
// a backslash, and in `> ` lines while a quote or a here-document is open. It must end with status
// 0, unless the output shown has an error or a failed test in it.
void check_commands(page& in, const block& shown, const scratch& folder);

// A `prompt` block is a conversation with the prompt. It may start with `$ calc OPTIONS`.
void check_conversation(page& in, const block& shown, const scratch& folder);

// In both, a line `...` stands for any number of lines, and times are not compared. Nor is
// output that names a stage or a strategy which somebody has added, and the notes do not have.
void check_output(page& in, std::size_t line, const lines& shown, const std::string& actual);

// An SVG file made in the folder, or in its notes/pictures, has the texts and the edges of the
// project's picture of that name.
void check_pictures(page& in, std::size_t line, const scratch& folder);

// A block after `<!-- from PATH -->` stands in that file, up to a common indent. A line `...` or
// `// ...` skips lines. After `<!-- rewrapped from PATH -->`, which is for narrow columns, the
// block may break its lines elsewhere and leave out comments, but may skip no code.
void check_quote(page& in, const block& shown);

// Chapters 1 to 9 quote the plain stages and strategies, their tests, and programs, but no engine.
void check_quote_is_plain(page& in, const block& shown);

// An `sh` block holds commands that build or take minutes, and .ci/run must run each.
void check_slow_commands(page& in, const block& shown);

// Relative links, their anchors, and backquoted paths into calc/, tests/ or notes/ all exist.
void check_links(page& in);

// In a table with strategies for headers, a row that starts with a link to a program gives the
// value or the kind of error that each strategy gives; `<closure>` stands for any closure.
// Returns the number of such rows.
std::size_t check_disagreements(page& in, const scratch& folder);

// Of the stages that have no chapter, and the strategies that chapter 8 lacks.
bool names_an_addition(const std::string& output);

}  // namespace calc::tests::docs
