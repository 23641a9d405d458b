#include "calc/base/core/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/locale/utf.hpp>
#include <clocale>
#include <cwchar>
#include <cwctype>
#include <range/v3/algorithm/count_if.hpp>
#include <range/v3/algorithm/equal.hpp>

namespace calc::detail {
namespace {

using utf8 = boost::locale::utf::utf_traits<char>;

// The C library's Unicode tables, whatever the user's own locale is. Null if there are none.
locale_t unicode() {
    static const auto tables = [] {
        locale_t found = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
        return found != nullptr ? found : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);
    }();
    return tables;
}

std::size_t columns(char32_t c) {
    if (c < 0x300 || unicode() == nullptr) return 1;
    locale_t previous = uselocale(unicode());
    const int width = wcwidth(static_cast<wchar_t>(c));
    uselocale(previous);
    return width < 0 ? 1 : static_cast<std::size_t>(width);
}

// Insertions, deletions, changes and swaps of neighbours.
constexpr std::size_t longest_word = 64;

// Any answer from `enough` up stands for all of those.
std::size_t edit_distance(std::string_view a, std::string_view b, std::size_t enough) {
    const auto is_new = [&](char c) { return b.find(c) == std::string_view::npos; };
    if (static_cast<std::size_t>(ranges::count_if(a, is_new)) >= enough) return enough;
    std::array<std::array<std::size_t, longest_word + 1>, longest_word + 1> table;
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t& best = table[i][j];
            best = i + j;
            if (i == 0 || j == 0) continue;
            best = std::min({table[i - 1][j] + 1, table[i][j - 1] + 1,
                             table[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                best = std::min(best, table[i - 2][j - 2] + 1);
            }
        }
    }
    return table[a.size()][b.size()];
}

}  // namespace

char32_t next_character(std::string_view text, std::size_t& at) {
    const char* position = text.data() + at;
    const auto c = utf8::decode(position, text.data() + text.size());
    if (c == boost::locale::utf::illegal || c == boost::locale::utf::incomplete) {
        ++at;
        return invalid_character;
    }
    at = static_cast<std::size_t>(position - text.data());
    return c;
}

void append_character(std::string& text, char32_t c) { utf8::encode(c, std::back_inserter(text)); }

std::size_t count_characters(std::string_view text) {
    return static_cast<std::size_t>(ranges::count_if(text, utf8::is_lead));
}

bool is_letter(char32_t c) {
    if (c < 0x80) return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    if (unicode() == nullptr) return c >= 0xC0 && c != U'×' && (c < 0x2000 || c >= 0x3040);
    return iswalpha_l(static_cast<wint_t>(c), unicode()) != 0;
}

bool is_combining_mark(char32_t c) {
    return !is_space(c) && (c < 0x2000 || c > 0x206F) && columns(c) == 0;
}

bool is_space(char32_t c) {
    return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x85 || c == 0xA0 ||
           (c >= 0x2000 && c <= 0x200B) || c == 0x2028 || c == 0x2029 || c == 0x202F ||
           c == 0x205F || c == 0x2060 || c == 0x3000 || c == 0xFEFF;
}

std::string_view trim(std::string_view text) {
    std::size_t begin = text.size();
    std::size_t end = text.size();
    for (std::size_t at = 0; at < text.size();) {
        const std::size_t start = at;
        if (is_space(next_character(text, at))) continue;
        begin = std::min(begin, start);
        end = at;
    }
    return text.substr(begin, end - begin);
}

std::size_t display_width(std::string_view text) {
    std::size_t width = 0;
    for (std::size_t at = 0; at < text.size();) width += columns(next_character(text, at));
    return width;
}

std::string shorten(std::string_view text, std::size_t width) {
    std::size_t used = 0;
    std::size_t fits_with_ellipsis = 0;
    for (std::size_t at = 0; at < text.size();) {
        used += columns(next_character(text, at));
        // Marks that take no column could otherwise go on without end.
        used = std::max(used, at / 16);
        if (used < width) fits_with_ellipsis = at;
        if (used > width) return std::string(text.substr(0, fits_with_ellipsis)) + "…";
    }
    return std::string(text);
}

std::string pad(std::string_view text, std::size_t width) {
    return std::string(text) + std::string(width - std::min(width, display_width(text)), ' ');
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> pieces;
    while (!text.empty()) {
        pieces.push_back(text.substr(0, text.find(separator)));
        text.remove_prefix(std::min(pieces.back().size() + 1, text.size()));
    }
    return pieces;
}

std::string wrapped(std::string_view text, std::size_t indent, std::size_t width) {
    std::string result;
    std::size_t column = 0;
    for (const std::string_view word : split(text, ' ')) {
        if (column > 0 && column + 1 + display_width(word) > width) {
            result += '\n';
            column = 0;
        }
        const std::size_t gap = column == 0 ? indent : 1;
        result.append(gap, ' ').append(word);
        column += gap + display_width(word);
    }
    return result + '\n';
}

std::string printable(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        const bool is_control = c < ' ' || (c >= 0x7F && c < 0xA0) || c == 0xFFFE || c == 0xFFFF ||
                                c == invalid_character;
        append_character(result, !is_control ? c : is_space(c) ? U' ' : U'\uFFFD');
    }
    return result;
}

std::string on_one_line(std::string_view text) {
    std::string line;
    for (const char c : printable(trim(text))) {
        if (c != ' ' || !line.ends_with(' ')) line += c;
    }
    return line;
}

std::string backquoted(std::string_view text) { return "`" + printable(shorten(text, 60)) + "`"; }

std::string with_commas(std::uint64_t n) {
    std::string text = std::to_string(n);
    for (std::size_t at = text.size(); at > 3; at -= 3) text.insert(at - 3, ",");
    return text;
}

std::string counted_as(std::uint64_t n, std::string_view noun) {
    return with_commas(n) + " " + std::string(noun) + (n == 1 ? "" : "s");
}

std::string in_bytes(std::uint64_t n) {
    if (n >= 1U << 30) return fmt::format("{:.3g} GiB", static_cast<double>(n) / (1U << 30));
    if (n >= 1U << 20) return fmt::format("{:.4g} MiB", static_cast<double>(n) / (1U << 20));
    return with_commas(n) + " bytes";
}

std::string_view nearest(std::string_view word, const std::vector<std::string_view>& candidates) {
    std::string_view best;
    std::size_t best_distance = word.size() < 2 ? 1 : word.size() < 6 ? 2 : 3;
    for (const std::string_view candidate : candidates) {
        if (candidate == word || std::max(word.size(), candidate.size()) > longest_word) continue;
        const bool differs_in_case = ranges::equal(
            word, candidate,
            [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); });
        const std::size_t distance =
            differs_in_case ? 0 : edit_distance(word, candidate, best_distance);
        if (distance < best_distance) {
            best = candidate;
            best_distance = distance;
        }
    }
    return best;
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& candidates) {
    const std::string_view best = nearest(word, candidates);
    return best.empty() ? std::string() : "did you mean " + backquoted(best) + "?";
}

}  // namespace calc::detail
