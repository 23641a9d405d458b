// Small helpers for UTF-8 text and for wording messages.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

inline constexpr char32_t invalid_character = 0xFFFFFFFF;

// The character at `at`, which is moved past it. A stray byte gives `invalid_character`.
char32_t next_character(std::string_view text, std::size_t& at);
void append_character(std::string& text, char32_t c);
std::size_t count_characters(std::string_view text);

bool is_letter(char32_t c);
bool is_combining_mark(char32_t c);
// Includes the no-break and zero-width spaces that come with pasted text.
bool is_space(char32_t c);
std::string_view trim(std::string_view text);
// A separator at the very end starts no further piece.
std::vector<std::string_view> split(std::string_view text, char separator);

// How many terminal columns the text takes.
std::size_t display_width(std::string_view text);
// The text, or as much as fits in `width` columns and an ellipsis.
std::string shorten(std::string_view text, std::size_t width);
std::string pad(std::string_view text, std::size_t width);
// Broken at spaces into indented lines that end by column `width`.
std::string wrapped(std::string_view text, std::size_t indent, std::size_t width);
// Control characters become visible ones, so that a program's text cannot drive a terminal.
std::string printable(std::string_view text);

// The same, trimmed, and with one space for each run of blanks and line breaks.
std::string on_one_line(std::string_view text);

std::string backquoted(std::string_view text);  // In backquotes, and shortened if it is long.
std::string with_commas(std::uint64_t n);
std::string counted_as(std::uint64_t n, std::string_view noun);  // "1 node", "2 nodes".
std::string in_bytes(std::uint64_t n);

// The candidate that `word` is most likely a typo for, or nothing.
std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates);
// "did you mean `x`?", or nothing.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates);

}  // namespace calc::detail
