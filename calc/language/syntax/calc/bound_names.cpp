#include "calc/language/syntax/calc/bound_names.hpp"

#include <range/v3/algorithm/contains.hpp>

namespace calc::detail {
namespace {

using enum token_kind;

// The words after `let`, `and` or `lambda`, as far as the `=` or the arrow. With neither, as in
// `let w alias y in`, only the first is bound.
void add_binders(lexer& tokens, std::unordered_set<std::string_view>& found) {
    constexpr std::array in_heads{word, open, close, comma, colon, times, arrow, type_variable};
    const token_kind last = tokens.at(lambda) ? arrow : equal;
    std::vector<std::string_view> words;
    int brackets = 0;
    for (tokens.advance(); !tokens.at(last) || brackets > 0; tokens.advance()) {
        if (!ranges::contains(in_heads, tokens.next().kind)) {
            if (words.size() == 3 && words[1] == "alias") words.resize(1);
            break;
        }
        brackets += tokens.at(open) ? 1 : tokens.at(close) ? -1 : 0;
        if (tokens.at(word)) words.push_back(tokens.next().text);
    }
    found.insert(words.begin(), words.end());
}

}  // namespace

bool bound_names::has(std::string_view word) const {
    if (!found_) {
        found_.emplace();
        try {
            for (lexer all = tokens_.from(tokens_.file().at(0, 0)); !all.at(end);) {
                const bool binds = all.at(let) || all.at(letrec) || all.at(and_) || all.at(lambda);
                binds ? add_binders(all, *found_) : all.advance();
            }
        } catch (const fault&) {
            // The reader reports a bad token when it comes to it.
        }
    }
    return found_->contains(word) || defined_.contains(word);
}

}  // namespace calc::detail
