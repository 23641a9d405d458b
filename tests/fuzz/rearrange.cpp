// A change of single bytes mostly gives a syntax error. A change of whole words and bracketed
// groups often gives a program, which then reaches the evaluators.
#include <random>

#include "tests/fuzz/targets.hpp"

namespace calc::detail::fuzz {
namespace {

// Each word, and each group from its opening bracket to its closing one.
std::vector<std::string_view> pieces_of(std::string_view text) {
    constexpr std::string_view breaks = "([{)]} \n,;";
    std::vector<std::string_view> pieces;
    std::vector<std::size_t> open;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const std::size_t kind = breaks.find(text[at]);
        if (kind == std::string_view::npos) {
            pieces.push_back(text.substr(at, text.find_first_of(breaks, at) - at));
            at += pieces.back().size() - 1;
        } else if (kind < 3) {
            open.push_back(at);
        } else if (kind < 6 && !open.empty()) {
            pieces.push_back(text.substr(open.back(), at + 1 - open.back()));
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
