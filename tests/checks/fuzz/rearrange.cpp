// A change of single bytes mostly gives a syntax error. A change of whole words and bracketed
// groups often gives a program, which then reaches the evaluators.
#include <algorithm>
#include <random>

#include "tests/checks/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

constexpr std::string_view breaks = "([{)]} \n,;";

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

// The piece, with the OCaml constructor before it if there is one.
std::string_view piece(std::string_view text, std::size_t begin, std::size_t end) {
    if (begin >= 2 && text[begin - 1] == ' ') {
        const std::size_t word = text.find_last_of(breaks, begin - 2) + 1;  // Not found is -1.
        if (is_capital(text[word])) begin = word;
    }
    return text.substr(begin, end - begin);
}

// Each word, and each group from its opening bracket to its closing one.
std::vector<std::string_view> pieces_of(std::string_view text) {
    std::vector<std::string_view> pieces;
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t kind = breaks.find(text[at]);
        if (kind == std::string_view::npos) {
            const std::size_t end = std::min(text.find_first_of(breaks, at), text.size());
            const bool takes_argument = is_capital(text[at]) && text.substr(end).starts_with(' ');
            if (!takes_argument) pieces.push_back(piece(text, at, end));
            at = end - 1;
        } else if (kind < 3) {
            open.push_back(at);
        } else if (kind < 6 && !open.empty()) {
            pieces.push_back(piece(text, open.back(), at + 1));
            open.pop_back();
        }
    }
    return pieces;
}

}  // namespace

std::string rearranged(std::string_view text, unsigned seed) {
    const std::vector<std::string_view> pieces = pieces_of(text);
    if (pieces.empty()) return std::string(text);
    std::minstd_rand random(seed);
    const auto any_piece = [&] { return pieces[random() % pieces.size()]; };

    // Remembering a piece of an earlier input lets two programs mix.
    static std::string remembered = "0";
    const std::string_view old = any_piece();
    const std::string other(any_piece());
    const std::string choices[] = {other, other, remembered, std::string(old) + " " + other, ""};
    remembered = any_piece();
    return std::string(text).replace(old.data() - text.data(), old.size(),
                                     choices[random() % std::size(choices)]);
}

}  // namespace calc::detail::fuzz
