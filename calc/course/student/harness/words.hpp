// This folder is compiled into the program that calc builds around a student's C++. Start with
// serve.hpp. That program and calc pass terms and values to each other as words:
//
//     Let( 'x Constant( 1 ) Variable( 'x ) )      [( ,( 'f Skip( ) ) )      $true      "a%20string
//
// `[(` starts a list, `,(` a pair, ' a name, " a string and $ a bare word.
#pragma once

#include <string>
#include <string_view>

namespace calc::harness {

// Writes each character that could end a word as % and its code.
inline std::string encoded(std::string_view text) {
    std::string word;
    for (const char c : text) {
        const auto code = static_cast<unsigned char>(c);
        if (code > ' ' && std::string_view("%(),'\"\\").find(c) == std::string_view::npos) {
            word += c;
        } else {
            word += {'%', "0123456789abcdef"[code / 16], "0123456789abcdef"[code % 16]};
        }
    }
    return word;
}

inline std::string decoded(std::string_view word) {
    const auto digit = [](char c) { return c <= '9' ? c - '0' : c - 'a' + 10; };
    std::string text;
    for (std::size_t at = 0; at < word.size(); ++at) {
        const bool is_code = word[at] == '%' && at + 2 < word.size();
        text +=
            is_code ? static_cast<char>(digit(word[at + 1]) * 16 + digit(word[at + 2])) : word[at];
        if (is_code) at += 2;
    }
    return text;
}

// Removes the first word from `line`, and gives it.
inline std::string_view take_word(std::string_view& line) {
    const std::string_view word = line.substr(0, line.find(' '));
    line.remove_prefix(word.size() < line.size() ? word.size() + 1 : line.size());
    return word;
}

}  // namespace calc::harness
