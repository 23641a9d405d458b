#include "calc/language/syntax/literals.hpp"

#include <charconv>

#include "calc/base/core/integers.hpp"
#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

[[noreturn]] void bad_escape(const token& t) {
    throw fault(error_kind::syntax, "this backslash starts none of OCaml's escapes", t.where,
                R"(they are \\, \', \", \n, \t, \b, \r, \120, \x78, \o170 and \u{3bb})");
}

char32_t code_at(const token& t, std::size_t& at, std::size_t length, int base, char32_t most) {
    const std::string_view digits = t.text.substr(at).substr(0, length);
    std::uint32_t c = 0;
    const auto [stop, problem] =
        std::from_chars(digits.data(), digits.data() + digits.size(), c, base);
    if (problem != std::errc() || stop != digits.data() + digits.size() ||
        digits.size() != length || c > most)
        bad_escape(t);
    at += length;
    return c;
}

// `at` is just past the backslash. In a string, a code is one byte of UTF-8.
void append_escape(std::string& text, const token& t, std::size_t& at, bool in_string) {
    const auto append_code = [&](std::size_t length, int base) {
        const char32_t c = code_at(t, at, length, base, 255);
        in_string ? text.push_back(static_cast<char>(c)) : append_character(text, c);
    };
    if (t.text[at] >= '0' && t.text[at] <= '9') return append_code(3, 10);
    const char32_t c = next_character(t.text, at);
    if (c == 'x') return append_code(2, 16);
    if (c == 'o') return append_code(3, 8);
    if (c == 'u' && t.text[at] == '{') {
        ++at;
        append_character(text, code_at(t, at, t.text.substr(at).find('}'), 16, 0x10FFFF));
        ++at;
    } else if (const std::size_t index = std::u32string_view(U"ntbr \\").find(c); index < 6) {
        text += std::string_view("\n\t\b\r \\")[index];
    } else if (is_single_quote(c) || is_double_quote(c)) {
        append_character(text, is_single_quote(c) ? U'\'' : c);
    } else {
        bad_escape(t);
    }
}

}  // namespace

int base_of(std::string_view literal) {
    if (literal.size() < 3 || literal[0] != '0' || literal[2] == '_') return 10;
    const auto is = [&](std::string_view marks, std::string_view digits) {
        return marks.find(literal[1]) != std::string_view::npos &&
               literal.find_first_not_of(digits, 2) == std::string_view::npos;
    };
    return is("xX", "_0123456789abcdefABCDEF") ? 16
           : is("oO", "_01234567")             ? 8
           : is("bB", "_01")                   ? 2
                                               : 10;
}

number integer_in(const token& t) {
    const int base = base_of(t.text);
    std::string digits(t.text.substr(base == 10 ? 0 : 2));
    std::erase(digits, '_');
    try {
        return in_base(digits, base);
    } catch (fault& too_long) {
        too_long.where = t.where;
        throw;
    }
}

std::string name_in(const token& t) {
    const bool is_quoted = t.kind == token_kind::quoted;
    std::string result;
    std::size_t at = 0;
    const bool in_string = is_quoted && is_double_quote(next_character(t.text, at));
    while (at < t.text.size()) {
        const char32_t c = next_character(t.text, at);
        if (is_quoted && at == t.text.size()) break;
        if (c == '\\') {
            append_escape(result, t, at, in_string);
        } else {
            append_character(result, is_single_quote(c) ? U'\'' : c);
        }
    }
    return result;
}

}  // namespace calc::detail
