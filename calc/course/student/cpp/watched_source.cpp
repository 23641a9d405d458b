#include "calc/course/student/cpp/watched_source.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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

// The length of the comment, directive, literal, word or mark that `rest` starts with.
std::size_t token_length(std::string_view rest) {
    if (rest.starts_with("//") || rest[0] == '#') return rest.find('\n');
    if (rest.starts_with("/*")) return std::min(rest.find("*/", 2), rest.size()) + 2;
    std::size_t end = 1;
    if (rest[0] == '"' || rest[0] == '\'') {
        while (end < rest.size() && rest[end] != rest[0] && rest[end] != '\n')
            end += rest[end] == '\\' ? 2 : 1;
        return end + 1;
    }
    while (is_in_word(rest[0]) && end < rest.size() && is_in_word(rest[end])) ++end;
    return end;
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

// Of several, the one with the most parameters: the others only pass their work on to it.
eval_definition definition_in(tokens all) {
    eval_definition best;
    for (std::size_t at = 0; at + 1 < all.size(); ++at) {
        if (all[at] != "eval" || all[at + 1] != "(") continue;
        const auto found = definition_at(all.subspan(at + 2));
        if (found && found->parameters.size() > best.parameters.size()) best = *found;
    }
    return best;
}

// For `#line`, where a recent Clang refuses an escape by number, such as \042.
std::string string_literal(std::string_view text) {
    std::string literal = "\"";
    for (const char c : text) {
        switch (c) {
            case '\n': literal += "\\n"; break;
            case '\r': literal += "\\r"; break;
            case '"':
            case '\\': literal += {'\\', c}; break;
            default: literal += c;
        }
    }
    return literal + '"';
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

std::string watched_source(std::string_view path, std::string_view text) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
    std::string copy(text);
    if (const auto [parameters, body] = definition_in(tokens_of(text)); body != nullptr) {
        std::vector<std::string> passed_on;
        passed_on.reserve(parameters.size());
        for (const std::string_view each : parameters)
            passed_on.push_back(fmt::format("static_cast<decltype({0})&&>({0})", each));
        copy.insert(body - text.data(),
                    fmt::format(" if ({0}is_watched()) {{ return {0}watched_call("
                                "[&] {{ return eval({1}); }}, {2}); }}",
                                "::calc::helpers::detail::", fmt::join(passed_on, ", "),
                                fmt::join(parameters, ", ")));
    }
    return fmt::format("#include \"calc/course/student/harness/watch.hpp\"\n#line 1 {}\n{}\n",
                       string_literal(path), copy);
}

}  // namespace calc::detail
