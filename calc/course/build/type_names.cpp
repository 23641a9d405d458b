#include "calc/course/build/type_names.hpp"

#include <cctype>
#include <range/v3/algorithm/contains.hpp>
#include <string_view>

namespace calc::detail {
namespace {

// All from `start` to the bracket that closes the first one in `start` is replaced.
struct abbreviation {
    std::string_view start, brackets, replacement;
};

constexpr abbreviation abbreviations[] = {
    {" {aka ", "{}", ""},
    {" (aka ", "()", ""},
    {" [with ", "[]", ""},
    {"sum<Constant", "<>", "term"},
    {"sum<Int", "<>", "expressed_value"},
    {"sum<Nonrecursive", "<>", "bound_value"},
    {"list<std::pair<name,", "<>", "assignment"},
    {"list<pair<name,", "<>", "assignment"},
    {"std::function<expressed_value", "<>", "assignment"},
    {"function<expressed_value", "<>", "assignment"},
    {"std::basic_string<char", "<>", "std::string"},
};

bool is_in_identifier(char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
}

std::string without_namespaces(std::string_view message) {
    constexpr std::string_view kept[] = {"",     "std",        "name",        "integer",
                                         "term", "assignment", "bound_value", "expressed_value"};
    std::string text;
    std::string word;
    for (std::size_t at = 0; at < message.size(); ++at) {
        if (is_in_identifier(message[at])) {
            word += message[at];
            continue;
        }
        const bool is_namespace = message.substr(at, 2) == "::" && !ranges::contains(kept, word) &&
                                  std::isupper(static_cast<unsigned char>(word[0])) == 0;
        if (is_namespace)
            ++at;
        else
            text += word + message[at];
        word.clear();
    }
    return text + word;
}

void abbreviate(const abbreviation& rule, std::string& text) {
    for (auto at = text.find(rule.start); at != std::string::npos;
         at = text.find(rule.start, at + 1)) {
        if (at > 0 && is_in_identifier(text[at - 1]) && is_in_identifier(text[at])) continue;
        std::size_t end = text.find(rule.brackets[0], at) + 1;
        for (int depth = 1; depth > 0 && end < text.size(); ++end) {
            if (text[end] == rule.brackets[0]) ++depth;
            if (text[end] == rule.brackets[1]) --depth;
        }
        text.replace(at, end - at, rule.replacement);
    }
}

}  // namespace

std::string with_short_type_names(std::string message) {
    message = without_namespaces(message);
    for (const abbreviation& each : abbreviations) abbreviate(each, message);
    for (auto at = message.find(" >"); at != std::string::npos; at = message.find(" >", at + 1)) {
        // GCC writes shared<sum<...> >, which is now shared<term >.
        if (message.rfind('<', at) != std::string::npos) message.erase(at, 1);
    }
    return message;
}

}  // namespace calc::detail
