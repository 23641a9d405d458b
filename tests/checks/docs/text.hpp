// What the checks of the pages need to take text apart.
#pragma once

#include <string>
#include <vector>

namespace calc::tests::docs {

using lines = std::vector<std::string>;

lines split(const std::string& text, char separator = '\n');
std::string joined(const lines& all);  // With a line end after each.
std::string trimmed(const std::string& text);

struct found {
    std::size_t at;
    std::vector<std::string> groups;  // The first is the whole match.
};

// A `pattern` is a regular expression.
std::vector<found> find_all(const std::string& text, const std::string& pattern);
bool has(const std::string& text, const std::string& pattern);
std::string replaced(const std::string& text, const std::string& pattern, const std::string& with);

// The lines are the same, but for a shown line `...`, which stands for any number of lines.
bool fits(const lines& shown, const lines& actual);

}  // namespace calc::tests::docs
