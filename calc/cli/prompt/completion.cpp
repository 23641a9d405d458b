#include "calc/cli/prompt/completion.hpp"

#include <filesystem>
#include <range/v3/algorithm/sort.hpp>
#include <range/v3/algorithm/unique.hpp>

#include "calc/base/core/text.hpp"
#include "calc/cli/prompt/prompt_commands.hpp"
#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"

namespace calc::detail {
namespace {

using word_list = std::vector<std::string>;

template <class range>
completions starting_with(std::string_view stem, const range& candidates) {
    completions found{std::string(stem), {}};
    for (const auto& each : candidates) {
        if (each.starts_with(stem)) found.words.emplace_back(each);
    }
    ranges::sort(found.words);
    found.words.erase(ranges::unique(found.words), found.words.end());
    return found;
}

completions file_names(std::string_view stem) {
    namespace fs = std::filesystem;
    const std::string folder(stem.substr(0, stem.rfind('/') + 1));
    word_list paths;
    std::error_code problem;
    std::error_code ignored;
    for (fs::directory_iterator each(folder.empty() ? "." : path_meant(folder), problem);
         !problem && each != fs::directory_iterator(); each.increment(problem)) {
        const std::string file = each->path().filename();
        if (file.starts_with('.') && stem == folder) continue;
        paths.push_back(folder + file + (each->is_directory(ignored) ? "/" : ""));
    }
    return starting_with(stem, paths);
}

word_list keywords(syntax_kind syntax) {
    if (syntax == syntax_kind::schlac) return {"define", "lambda", "test", "rewrite"};
    if (syntax == syntax_kind::flang)
        return {"with", "rec", "fun", "call", "if", "bind", "bind*", "bindrec", "set!"};
    if (syntax == syntax_kind::ocaml) return {};
    return {"let",  "letrec", "and",    "in",    "lambda", "fun",    "if",    "then",
            "else", "apply",  "iszero", "true",  "false",  "not",    "fst",   "snd",
            "ref",  "div",    "mod",    "begin", "end",    "change", "alias", "applyalias"};
}

std::string_view last_word(std::string_view text, bool bracketed) {
    if (bracketed) return text.substr(text.find_last_of(" \n()[]{}'") + 1);
    std::size_t start = 0;
    for (std::size_t at = 0; at < text.size();) {
        const bool first = at == start;
        const char32_t c = next_character(text, at);
        if (!(first ? starts_name(c) : continues_name(c))) start = at;
    }
    return text.substr(start);
}

completions names(std::string_view text, conversation& talk) {
    const syntax_kind syntax =
        talk.settings.syntax.value_or(detect_syntax(source{"", std::string(text)}));
    word_list candidates = talk.names();
    for (const std::string& each : keywords(syntax)) candidates.push_back(each);
    const bool bracketed = syntax == syntax_kind::flang || syntax == syntax_kind::schlac;
    if (!bracketed && talk.settings.syntax != syntax_kind::calc)
        candidates.insert(candidates.end(), constructor_names().begin(), constructor_names().end());
    return starting_with(last_word(text, bracketed), candidates);
}

}  // namespace

completions complete(std::string_view before_cursor, conversation& talk) {
    const auto call = as_command(before_cursor);
    if (!call) return names(before_cursor, talk);
    if (call->argument.empty() && before_cursor.ends_with(call->name))
        return starting_with(call->name, names_in(prompt_commands()));
    const prompt_command* named = find_prompt_command(call->name);
    if (named == nullptr) return {};
    if (named->choices != nullptr) return starting_with(call->argument, named->choices());
    if (named->argument == "FILE") return file_names(call->argument);
    if (named->argument != "EXPR") return {};
    return names(before_cursor.substr(before_cursor.find(':') + call->name.size()), talk);
}

}  // namespace calc::detail
