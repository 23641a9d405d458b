#include "calc/language/syntax/calc/misspelling.hpp"

#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/bound_names.hpp"
#include "calc/language/syntax/calc/calc_syntax.hpp"

namespace calc::detail {
namespace {

// Each suspect costs a reading of the whole text.
constexpr int most_suspects = 10;

// The keyword that the next token may be meant for, if that token would be read as an argument.
std::string_view keyword_like_next(const lexer& tokens) {
    static const std::vector<std::string_view> keywords{"else", "then", "in", "and"};
    constexpr std::array atom_ends{token_kind::word, token_kind::integer, token_kind::close,
                                   token_kind::close_list, token_kind::quoted};
    const std::string_view text = tokens.next().text;
    const bool is_argument =
        tokens.at(token_kind::word) && ranges::contains(atom_ends, tokens.previous().kind);
    return is_argument && text.size() > 1 && text.size() < 6 ? nearest(text, keywords) : "";
}

// Whether the text can be read with the keyword in that place, or at least further than before.
bool is_mended_by(std::string_view keyword, span place, const source& file,
                  const defined_names& defined, std::optional<span> stuck) {
    source mended{file.path, file.text, file.base};
    mended.text.replace(place.begin - file.base, place.end - place.begin, keyword);
    try {
        read_calc(lexer(mended), defined);
        return true;
    } catch (const fault& problem) {
        const std::size_t reached = problem.where.begin + file.text.size() - mended.text.size();
        return stuck && reached > std::max(stuck->begin, place.end);
    }
}

}  // namespace

std::optional<fault> misspelling_in(const source& file, const defined_names& defined,
                                    std::optional<span> stuck) try {
    lexer tokens(file);
    const bound_names bound(tokens, defined);
    for (int suspects = 0; !tokens.at(token_kind::end) && suspects < most_suspects;
         tokens.advance()) {
        const std::string_view keyword = keyword_like_next(tokens);
        const token& word = tokens.next();
        if (keyword.empty() || is_built_in(word.text) || word.text == "end" ||
            ranges::contains(defined.constructors, word.text) || bound.has(word.text))
            continue;
        ++suspects;
        if (!is_mended_by(keyword, word.where, file, defined, stuck)) continue;
        return fault(error_kind::syntax, "nothing binds " + backquoted(word.text), word.where,
                     backquoted(word.text) + " was read as a name; did you mean " +
                         backquoted(keyword) + "?");
    }
    return std::nullopt;
} catch (const fault&) {
    return std::nullopt;  // A bad token, which reading the program reports.
}

}  // namespace calc::detail
