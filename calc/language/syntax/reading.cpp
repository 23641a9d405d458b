#include "calc/language/syntax/reading.hpp"

#include <deque>
#include <range/v3/algorithm/count.hpp>

#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

using enum token_kind;

constexpr std::pair<std::string_view, std::string_view> foreign_symbols[] = {
    {"==", "equality is written `=`"},
    {"!=", "inequality is written `<>`"},
    {"≠", "inequality is written `<>`"},
    {"≤", "write `<=`"},
    {"≥", "write `>=`"},
    {"÷", "division is written `/`"},
    {"–", "this is a dash; a minus is written `-`"},
    {"—", "this is a dash; a minus is written `-`"},
    {"=>", "a function is written `lambda x -> body`, and `at least` is `>=`"},
    {"&", "did you mean `&&`?"},
    {"|", "did you mean `||`?"},
    {":", "a type needs brackets, as in `(x : int)`; a function is `lambda x -> body`"},
    {"**", "there is no operator for powers"},
    {"%", "a remainder is written `mod`"},
    {"//", "a comment is written `(* like this *)`"},
    {"#", "a comment is written `(* like this *)`"},
    {"]", "only round brackets group"}};

// The last few names before the next token, in its own phrase.
std::deque<std::string_view> recent_words(const lexer& tokens) {
    constexpr std::size_t few = 100;
    std::deque<std::string_view> words;
    for (lexer again = tokens.from(tokens.file().at(0, 0));
         again.next().where != tokens.next().where; again.advance()) {
        if (again.at(phrase_end)) words.clear();
        if (again.at(word)) words.push_back(again.next().text);
        if (words.size() > few) words.pop_front();
    }
    if (tokens.at(word)) words.push_back(tokens.next().text);
    return words;
}

// A misspelt keyword reads as a name, so the error shows up later, at the keyword's partner.
std::string misspelt_keyword(const lexer& tokens, std::string_view keyword) {
    std::vector<std::string_view> candidates;
    if (tokens.at(in) || tokens.at(and_)) candidates = {"let", "letrec"};
    if (tokens.at(arrow)) candidates = {"lambda", "fun"};
    if (tokens.at(then)) candidates = {"if"};
    if (!keyword.empty()) candidates.push_back(keyword);
    if (candidates.empty()) return {};

    const std::deque<std::string_view> words = recent_words(tokens);
    for (auto each = words.rbegin(); each != words.rend(); ++each) {
        if (ranges::count(words, *each) > 1) continue;  // Most likely a variable.
        const std::string hint = suggestion(*each, candidates);
        if (!hint.empty()) return backquoted(*each) + " was read as a name; " + hint;
    }
    return {};
}

}  // namespace

std::string likely_typo(const lexer& tokens, std::string_view keyword) {
    if (tokens.next().text == "#" && trim(tokens.file().text).starts_with("#lang"))
        return "of Racket's languages, only those that start with `#lang pl` are read";
    for (const auto& [symbol, hint] : foreign_symbols) {
        if (tokens.next().text == symbol) return std::string(hint);
    }
    if (std::string hint = misspelt_keyword(tokens, keyword); !hint.empty()) return hint;
    switch (tokens.next().kind) {
        case let:
        case letrec: return "end a definition with `in` or `;;`, and put an argument in brackets";
        case lambda:
        case if_:
        case apply:
        case iszero: return "an argument that starts with a keyword needs brackets round it";
        case and_: return "`and` goes on with a definition; for booleans, use `&&`";
        case else_: return "a sequence in a branch needs brackets round it";
        case plus:
        case times:
        case divide: return tokens.previous().kind == open ? "for FLANG, use `--syntax flang`" : "";
        case end:
        case phrase_end:
            return tokens.previous().kind == semicolon
                       ? "`;` goes between two expressions; to end a phrase, write `;;` or nothing"
                       : "";
        case comma: return "a pair needs brackets: `(1, 2)`";
        case type_variable: return "a name has quotes only in `--syntax ocaml`";
        default: return {};
    }
}

void expected(const lexer& tokens, std::string_view wanted, std::string hint) {
    const token& found = tokens.next();
    const std::string start = "expected " + std::string(wanted) + ", but ";
    if (tokens.at(end)) throw unfinished(start + "the program ends", found.where, std::move(hint));
    throw fault(error_kind::syntax, start + "found " + backquoted(found.text), found.where,
                std::move(hint));
}

void unclosed(const lexer& tokens, span opening, std::string hint) {
    const source& file = tokens.file();
    const std::string_view before = file.text_of({file.base, opening.begin});
    const auto line = 1 + ranges::count(before, '\n');
    const std::size_t column = 1 + count_characters(before.substr(before.rfind('\n') + 1));
    const std::string marks =
        file.text_of(opening) == "[" ? "`]` to close the `[`" : "`)` to close the `(`";
    expected(tokens,
             marks + " at line " + std::to_string(line) + ", column " + std::to_string(column),
             std::move(hint));
}

void check_not_empty(const lexer& tokens) {
    if (!tokens.at(end)) return;
    throw fault(error_kind::syntax, "expected an expression, but the program is empty",
                tokens.next().where);
}

void check_nesting(std::size_t depth, span where) {
    if (depth <= max_nesting) return;
    throw fault(error_kind::limit,
                "the nesting is deeper than the limit of " + with_commas(max_nesting), where,
                "each link in a chain of operators or of `let`s counts as one level");
}

void add_to_group(std::unordered_set<name>& group, name var, span where, std::string_view form) {
    if (group.insert(var).second) return;
    throw fault(error_kind::syntax,
                backquoted(var.text()) + " is bound twice in one " + std::string(form), where);
}

}  // namespace calc::detail
