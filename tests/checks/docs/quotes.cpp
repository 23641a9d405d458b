// Blocks that must stand in another file.
#include <algorithm>

#include "tests/checks/docs/checks.hpp"

namespace calc::tests::docs {
namespace {

bool skips(const std::string& line) { return has(line, R"(^ *(// )?\.\.\.$)"); }

std::size_t indent_of(const std::string& line) { return line.find_first_not_of(' '); }

// The quote as it would stand in the middle of a file, with its leftmost line at `indent`.
lines placed(const lines& quote, std::size_t indent) {
    std::size_t common = std::string::npos;
    for (const std::string& line : quote) {
        if (!skips(line)) common = std::min(common, indent_of(line));
    }
    lines moved{"..."};
    for (const std::string& line : quote) {
        if (skips(line) || trimmed(line).empty()) {
            moved.emplace_back(skips(line) ? "..." : "");
        } else {
            moved.push_back(std::string(indent, ' ') + line.substr(common));
        }
    }
    moved.emplace_back("...");
    return moved;
}

// C++ without its comments and its layout: each word or mark, with a space on either side.
std::string tokens_of(const lines& code) {
    std::string tokens = " ";
    for (const found& each : find_all(replaced(joined(code), "//.*", ""), R"(\w+|\S)"))
        tokens += each.groups[0] + " ";
    return tokens;
}

// `.ci/run`, alone or with some of its steps.
bool starts_ci(const std::string& command, const std::string& script) {
    const lines words = split(command, ' ');
    return words[0] == ".ci/run" && std::all_of(words.begin() + 1, words.end(), [&](auto& step) {
               return script.find(" step_" + step + "() ") != std::string::npos;
           });
}

}  // namespace

void check_quote(page& in, const block& shown) {
    if (!std::filesystem::is_regular_file(in.root / shown.quoted_from))
        return in.complain(shown.line - 1, "there is no file " + shown.quoted_from);
    const lines file = split(contents_of(in.root / shown.quoted_from));
    const auto stands_in_file = [&](const lines& quote) {
        if (shown.is_rewrapped) return tokens_of(file).find(tokens_of(quote)) != std::string::npos;
        constexpr std::size_t deepest_indent = 40;
        for (std::size_t indent = 0; indent <= deepest_indent; ++indent) {
            if (fits(placed(quote, indent), file)) return true;
        }
        return false;
    };
    if (stands_in_file(shown.body)) return;
    lines start;
    while (stands_in_file(start)) start.push_back(shown.body[start.size()]);
    in.complain(shown.line + start.size(), "from here the quote differs from " + shown.quoted_from);
}

void check_quote_is_plain(page& in, const block& shown) {
    if (has(in.name, "^notes/[1-9]b?-") &&
        !has(shown.quoted_from, R"(^(calc|tests)/(stages|strategies)/|^notes/|\.schlac$)"))
        in.complain(shown.line - 1, "before chapter 10, C++ is quoted from the plain files alone");
}

void check_slow_commands(page& in, const block& shown) {
    const auto words_of = [](const std::string& text) {
        return " " + trimmed(replaced(replaced(text, R"((^|\s)#.*)", ""), R"([\s;\\]+)", " ")) +
               " ";
    };
    const std::string script = words_of(contents_of(in.root / ".ci/run"));
    for (std::size_t at = 0; at < shown.body.size(); ++at) {
        const std::size_t line = shown.line + 1 + at;
        std::string text = shown.body[at];
        while (text.ends_with('\\') && at + 1 < shown.body.size()) text += shown.body[++at];
        const std::string command = trimmed(words_of(text));
        if (command.empty() || starts_ci(command, script)) continue;
        if (script.find(words_of(text)) == std::string::npos)
            in.complain(line, ".ci/run does not run `" + command + "`");
    }
}

}  // namespace calc::tests::docs
