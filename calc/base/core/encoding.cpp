#include "calc/base/core/encoding.hpp"

#include <array>
#include <boost/locale/utf.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

std::string from_utf16(std::string_view bytes, bool big_endian) {
    std::u16string units;
    for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
        const auto high = static_cast<unsigned char>(bytes[at + (big_endian ? 0 : 1)]);
        const auto low = static_cast<unsigned char>(bytes[at + (big_endian ? 1 : 0)]);
        units.push_back(static_cast<char16_t>(high << 8 | low));
    }
    std::string text;
    for (auto at = units.cbegin(); at != units.cend();) {
        const auto c = boost::locale::utf::utf_traits<char16_t>::decode(at, units.cend());
        append_character(text, boost::locale::utf::is_valid_codepoint(c) ? c : U'\uFFFD');
    }
    if (bytes.size() % 2 != 0) append_character(text, U'\uFFFD');
    return text;
}

// Windows-1252 is Latin-1, but for the bytes 0x80 to 0x9F.
char32_t from_windows_1252(unsigned char byte) {
    constexpr std::u32string_view differences =
        U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(differences.size() == 0x20);
    return byte >= 0x80 && byte < 0xA0 ? differences[byte - 0x80] : byte;
}

bool is_utf8(std::string_view bytes) {
    for (std::size_t at = 0; at < bytes.size();) {
        if (next_character(bytes, at) == invalid_character) return false;
    }
    return true;
}

std::string to_utf8(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return from_utf16(bytes.substr(2), false);
    if (bytes.starts_with("\xFE\xFF")) return from_utf16(bytes.substr(2), true);
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);

    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < bytes.size(); ++at) zeros[at % 2] += bytes[at] == 0 ? 1 : 0;
    for (const std::size_t side : {0, 1}) {
        if (bytes.size() % 2 == 0 && zeros[side] > bytes.size() / 8 + 8 * zeros[1 - side]) {
            return from_utf16(bytes, side == 0);
        }
    }
    if (is_utf8(bytes)) return std::string(bytes);
    std::string text;
    for (const char byte : bytes) append_character(text, from_windows_1252(byte));
    return text;
}

}  // namespace

std::string decode(std::string_view bytes) {
    std::string text = to_utf8(bytes);
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[kept++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(kept);
    if (text.ends_with('\x1A')) text.pop_back();  // The end-of-file mark of old DOS editors.
    return text;
}

}  // namespace calc::detail
