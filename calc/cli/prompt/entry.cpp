#include "calc/cli/prompt/entry.hpp"

#include <algorithm>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/cli/prompt/prompt_commands.hpp"
#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/sexpr/sexpr.hpp"

namespace calc::detail {
namespace {

bool is_bracketed(syntax_kind syntax) {
    return syntax == syntax_kind::flang || syntax == syntax_kind::schlac;
}

// A comment of Racket's shows no more than that the text is not in the calculator's syntax.
syntax_kind syntax_of(const source& file, std::optional<syntax_kind> chosen,
                      const defined_names& defined = {}) {
    if (chosen) return *chosen;
    const std::string_view text = trim(file.text);
    return text.starts_with(';') || text.starts_with("#|") ? syntax_kind::flang
                                                           : detect_syntax(file, defined);
}

std::size_t indent_of(std::string_view line) {
    return std::min(line.find_first_not_of(" \t"), line.size());
}

// Its first line is indented further than the entry, or starts as no phrase can.
bool carries_on(std::string_view entry, std::string_view pasted) {
    const source line{"", std::string(pasted.substr(0, pasted.find_first_of("\r\n")))};
    if (trim(entry).ends_with(";;") || trim(line.text).empty() || as_command(line.text))
        return false;
    if (indent_of(line.text) > indent_of(entry)) return true;
    using enum token_kind;
    constexpr std::array joiners{in,       and_,  then,    else_,  plus,      times,
                                 divide,   equal, unequal, less,   at_most,   greater,
                                 at_least, both,  either,  assign, semicolon, phrase_end};
    try {
        return ranges::contains(joiners, lexer(line).next().kind);
    } catch (const fault&) {
        return false;  // It is reported when its turn comes.
    }
}

bool ends_in_comment(std::string_view entry) try {
    const source text{"", std::string(entry)};
    for (lexer tokens(text); !tokens.at(token_kind::end);) tokens.advance();
    return false;
} catch (const fault& problem) {
    return problem.incomplete;
}

}  // namespace

std::optional<command_call> as_command(std::string_view entry) {
    entry = trim(entry);
    if (!entry.starts_with(':') || entry.starts_with(":=")) return std::nullopt;
    const std::size_t end = std::min(entry.find_first_of(" \t\n"), entry.size());
    return command_call{entry.substr(0, end), trim(entry.substr(end))};
}

view_options take_options(std::string_view& argument) {
    const auto take_word = [&] {
        const std::string_view word = argument.substr(0, argument.find_first_of(" \t\n"));
        argument = trim(argument.substr(word.size()));
        return word;
    };
    for (view_options found;;) {
        const std::string_view before = argument;
        const std::string_view word = take_word();
        if (word == "--calls") {
            found.calls_only = true;
        } else if (word == "-o" || word == "--step") {
            (word == "-o" ? found.output : found.step) = take_word();
        } else {
            argument = before;
            return found;
        }
    }
}

bool goes_on(std::string_view entry) try {
    const source text{"", std::string(entry)};
    const lexer tokens(text);
    return tokens.at(token_kind::in) || tokens.at(token_kind::and_) || tokens.at(token_kind::else_);
} catch (const fault&) {
    return false;  // Reading the entry will report it.
}

bool breaks_off(std::string_view entry, std::string_view line, std::string_view pasted) {
    const auto call = as_command(line);
    return call && find_prompt_command(call->name) != nullptr &&
           (pasted.empty() || !ends_in_comment(entry));
}

bool is_blank(std::string_view text, std::optional<syntax_kind> chosen) {
    const source file{"", std::string(text)};
    try {
        if (is_bracketed(syntax_of(file, chosen))) {
            const sexpr_file read = read_sexprs(file);
            return read.data.empty() && read.language.empty();
        }
        lexer tokens(file);
        tokens.accept(token_kind::phrase_end);
        return tokens.at(token_kind::end);
    } catch (const fault&) {
        return false;
    }
}

bool needs_more(std::string_view entry, std::string_view pasted, std::optional<syntax_kind> chosen,
                const defined_names& defined) {
    std::string_view text = entry;
    if (const auto call = as_command(entry)) {
        const prompt_command* named = find_prompt_command(call->name);
        if (named == nullptr || named->argument != "EXPR" || chosen == syntax_kind::schlac)
            return false;
        text = call->argument;
        take_options(text);
    }
    if (is_blank(text, chosen)) return false;
    const source file{"", std::string(text)};
    const syntax_kind syntax = syntax_of(file, chosen, defined);
    try {
        if (is_bracketed(syntax)) {
            read_sexprs(file);
            return false;
        }
        if (read_program(file, syntax, defined).may_want_else && !entry.ends_with('\n'))
            return true;
    } catch (const fault& problem) {
        return problem.incomplete;
    }
    return carries_on(entry, pasted);
}

}  // namespace calc::detail
