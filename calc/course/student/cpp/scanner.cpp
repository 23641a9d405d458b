#include "calc/course/student/cpp/scanner.hpp"

#include <algorithm>
#include <cctype>
#include <optional>
#include <range/v3/algorithm/contains.hpp>
#include <span>
#include <vector>

namespace calc::detail {
namespace {

using tokens = std::span<const std::string_view>;

bool is_in_word(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

// A line goes on after a backslash.
std::size_t end_of_line(std::string_view text) {
    std::size_t end = text.find('\n');
    while (end != std::string::npos && text[end - 1] == '\\') end = text.find('\n', end + 1);
    return end;
}

// The length of the comment, directive, literal, word or mark that `rest` starts with.
std::size_t token_length(std::string_view rest) {
    if (rest.starts_with("//")) return end_of_line(rest);
    if (rest.starts_with("/*")) return std::min(rest.find("*/", 2), rest.size()) + 2;
    if (rest[0] == '#') {
        // A comment that starts on the line may go on past it.
        const std::string_view line = rest.substr(0, end_of_line(rest));
        std::size_t end = 1;
        while (end < line.size() && !line.substr(end).starts_with("/*"))
            end += std::min(line.size(), token_length(line.substr(end)));
        return end;
    }
    std::size_t end = 1;
    if (rest[0] == '"' || rest[0] == '\'') {
        while (end < rest.size() && rest[end] != rest[0] && rest[end] != '\n')
            end += rest[end] == '\\' ? 2 : 1;
        return end + 1;
    }
    const bool is_number =
        std::isdigit(static_cast<unsigned char>(rest[0])) != 0;  // Such as 1'000.
    while (is_in_word(rest[0]) && end < rest.size() &&
           (is_in_word(rest[end]) || (is_number && rest[end] == '\'')))
        ++end;
    if (end > 3 || !rest.substr(end - 1).starts_with("R\"")) return end;
    // R"mark( ... )mark"
    const std::string closer =
        ")" + std::string(rest.substr(end + 1, rest.find('(') - end - 1)) + '"';
    return std::min(rest.find(closer), rest.size()) + closer.size();
}

// The last word before any default value, or nothing if that is part of the type.
std::string_view parameter_name(tokens words) {
    words = {words.begin(), std::find(words.begin(), words.end(), "=")};
    if (words.size() < 2 || !is_in_word(words.back()[0])) return {};
    const std::string_view before = words[words.size() - 2];
    return before == ":" || (words.size() == 2 && before == "const") ? "" : words.back();
}

struct eval_definition {
    std::vector<std::string_view> parameters{};
    const char* body = nullptr;  // Just after its brace.
};

// `rest` comes after `eval(`. The first parameter must be a term, and each must have a name.
std::optional<eval_definition> definition_at(tokens rest) {
    eval_definition found;
    std::size_t at = 0;
    for (std::size_t start = 0, depth = 1; depth > 0; ++at) {
        if (at == rest.size()) return std::nullopt;
        if (rest[at] == "(" || rest[at] == "<" || rest[at] == "{") ++depth;
        if (rest[at] == ")" || rest[at] == ">" || rest[at] == "}") --depth;
        if (depth > 1 || (depth == 1 && rest[at] != ",")) continue;
        const tokens words = rest.subspan(start, at - start);
        found.parameters.push_back(parameter_name(words));
        if (found.parameters.back().empty() || (start == 0 && !ranges::contains(words, "term")))
            return std::nullopt;
        start = at + 1;
    }
    while (at < rest.size() && rest[at] != "{" && rest[at] != ";" && rest[at] != ")") ++at;
    if (at == rest.size() || rest[at] != "{") return std::nullopt;
    found.body = rest[at].data() + 1;
    return found;
}

}  // namespace

std::vector<std::string_view> tokens_of(std::string_view text) {
    std::vector<std::string_view> all;
    while (!text.empty()) {
        const std::string_view next = text.substr(0, token_length(text));
        text.remove_prefix(next.size());
        const bool is_comment = next.starts_with("//") || next.starts_with("/*");
        if (!is_comment && std::isspace(static_cast<unsigned char>(next[0])) == 0)
            all.push_back(next);
    }
    return all;
}

std::vector<std::string> includes_in(std::string_view text) {
    std::vector<std::string> names;
    for (const std::string_view each : tokens_of(text)) {
        if (!each.starts_with('#')) continue;
        const std::size_t open = each.find_first_of("\"<");
        if (open == std::string::npos ||
            tokens_of(each.substr(1, open - 1)) != std::vector<std::string_view>{"include"})
            continue;
        names.emplace_back(each.substr(open + 1, each.find_first_of("\">", open + 1) - open - 1));
    }
    return names;
}

std::vector<eval_mention> evals_in(std::string_view text) {
    const std::vector<std::string_view> all = tokens_of(text);
    std::vector<eval_mention> found;
    std::vector<std::string> scopes(1);  // One more for each namespace that is open.
    int other_braces = 0;
    for (std::size_t at = 0; at < all.size(); ++at) {
        if (all[at] == "namespace" && other_braces == 0) {
            std::string name;
            while (++at < all.size() && (is_in_word(all[at][0]) || all[at] == ":")) name += all[at];
            std::string outer = scopes.back();
            if (!outer.empty() && !name.empty()) outer += "::";
            if (at < all.size() && all[at] == "{") scopes.push_back(outer + name);
        } else if (all[at] == "{") {
            ++other_braces;
        } else if (all[at] == "}" && other_braces > 0) {
            --other_braces;
        } else if (all[at] == "}" && scopes.size() > 1) {
            scopes.pop_back();
        } else if (all[at] == "eval" && other_braces == 0) {
            eval_mention& mention = found.emplace_back(eval_mention{scopes.back()});
            const bool is_function = at + 1 < all.size() && all[at + 1] == "(";
            if (const auto definition =
                    is_function ? definition_at(tokens(all).subspan(at + 2)) : std::nullopt) {
                mention.parameters = definition->parameters;
                mention.body = definition->body - text.data();
            }
        }
    }
    return found;
}

}  // namespace calc::detail
