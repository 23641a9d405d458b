#include "tests/checks/docs/text.hpp"

#include <map>
#include <regex>
#include <sstream>

namespace calc::tests::docs {
namespace {

const std::regex& compiled(const std::string& pattern) {
    static std::map<std::string, std::regex> known;
    return known.try_emplace(pattern, pattern).first->second;
}

}  // namespace

lines split(const std::string& text, char separator) {
    lines parts;
    std::istringstream in(text);
    for (std::string part; std::getline(in, part, separator);) parts.push_back(part);
    return parts;
}

std::string joined(const lines& all) {
    std::string text;
    for (const std::string& line : all) text += line + '\n';
    return text;
}

std::string trimmed(const std::string& text) {
    const std::size_t first = text.find_first_not_of(" \n");
    if (first == std::string::npos) return "";
    return text.substr(first, text.find_last_not_of(" \n") - first + 1);
}

std::vector<found> find_all(const std::string& text, const std::string& pattern) {
    std::vector<found> all;
    for (std::sregex_iterator it(text.begin(), text.end(), compiled(pattern)), end; it != end; ++it)
        all.push_back({static_cast<std::size_t>(it->position()), {it->begin(), it->end()}});
    return all;
}

bool has(const std::string& text, const std::string& pattern) {
    return std::regex_search(text, compiled(pattern));
}

std::string replaced(const std::string& text, const std::string& pattern, const std::string& with) {
    return std::regex_replace(text, compiled(pattern), with);
}

bool fits(const lines& shown, const lines& actual) {
    // covers[n] says whether the shown lines so far can stand for the first n actual lines.
    std::vector<bool> covers(actual.size() + 1);
    covers[0] = true;
    for (const std::string& line : shown) {
        std::vector<bool> next(covers.size());
        next[0] = line == "..." && covers[0];
        for (std::size_t n = 1; n < covers.size(); ++n) {
            next[n] =
                line == "..." ? covers[n] || next[n - 1] : covers[n - 1] && line == actual[n - 1];
        }
        covers = next;
    }
    return covers.back();
}

}  // namespace calc::tests::docs
