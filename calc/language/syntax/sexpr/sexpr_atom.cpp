#include "calc/language/syntax/sexpr/sexpr_atom.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/literals.hpp"

namespace calc::detail {
namespace {

bool skip_digits(std::string_view& text) {
    const std::size_t count = std::min(text.find_first_not_of("0123456789"), text.size());
    text.remove_prefix(count);
    return count > 0;
}

bool skip_one_of(std::string_view& text, std::string_view characters) {
    if (text.empty() || characters.find(text[0]) == std::string_view::npos) return false;
    text.remove_prefix(1);
    return true;
}

// One of Racket's real numbers, less its sign: 12, 1/3, 1.5, 1#.#, 1d2 or, after a sign, inf.0.
bool skip_magnitude(std::string_view& text, bool is_signed) {
    if (is_signed && (text.starts_with("inf.") || text.starts_with("nan."))) {
        text.remove_prefix(4);
        return skip_one_of(text, "0ft");
    }
    const auto skip_hashes = [&] {
        while (skip_one_of(text, "#")) continue;
    };
    bool has_digits = skip_digits(text);
    if (has_digits) skip_hashes();
    if (has_digits && skip_one_of(text, "/")) {
        has_digits = skip_digits(text);
    } else if (skip_one_of(text, ".")) {
        has_digits = skip_digits(text) || has_digits;
    }
    skip_hashes();
    if (!has_digits || !skip_one_of(text, "eEdDfFsSlLtT")) return has_digits;
    skip_one_of(text, "+-");
    return skip_digits(text);
}

bool is_real(std::string_view text) {
    const bool is_signed = skip_one_of(text, "+-");
    return skip_magnitude(text, is_signed) && text.empty();
}

// Such as +i or -2.5i.
bool is_imaginary(std::string_view text) {
    if (!skip_one_of(text, "+-")) return false;
    return (text.size() == 1 || skip_magnitude(text, true)) && (text == "i" || text == "I");
}

// Every number but an exact integer or fraction counts as a decimal.
datum_kind kind_of_atom(const std::string_view word) {
    std::string_view rest = word;
    const bool is_signed = skip_one_of(rest, "+-");
    if (std::string_view exact = rest; skip_digits(exact)) {
        if (exact.empty()) return datum_kind::integer;
        if (skip_one_of(exact, "/") && skip_digits(exact) && exact.empty())
            return datum_kind::fraction;
    }
    const bool is_number =
        is_imaginary(word) ||
        (skip_magnitude(rest, is_signed) && (rest.empty() || is_imaginary(rest) ||
                                             (rest.starts_with('@') && is_real(rest.substr(1)))));
    return is_number ? datum_kind::decimal : datum_kind::symbol;
}

datum exact_number(std::string_view word, span where) {
    try {
        const std::size_t slash = word.find('/');
        number n(word.substr(0, slash));
        if (slash != std::string_view::npos) n = n / number(word.substr(slash + 1));
        return {n.is_integer() ? datum_kind::integer : datum_kind::fraction, n.to_string(), where};
    } catch (const fault& problem) {
        if (problem.kind == error_kind::limit) throw fault(problem.kind, problem.message, where);
        throw fault(error_kind::syntax, "the fraction " + backquoted(word) + " divides by zero",
                    where);
    }
}

class atom_reader {
public:
    atom_reader(const source& file, std::size_t& at)
        : file_(file), text_(file.text), start_(at), at_(at) {}

    // atom = string | here-string | character | hash-word | word
    datum read() {
        if (skip("\"")) return made(datum_kind::string, string_body());
        if (skip("#<<")) return made(datum_kind::string, here_string());
        if (skip("#\\")) return character();
        std::string spelt = word();
        if (spelt.starts_with('#') && text_[start_] == '#' && !spelt.starts_with("#%"))
            return after_hash(spelt);
        const datum_kind kind = escaped_ ? datum_kind::symbol : kind_of_atom(spelt);
        if (kind == datum_kind::integer || kind == datum_kind::fraction)
            return exact_number(spelt, so_far());
        return made(kind, std::move(spelt));
    }

private:
    span so_far() const { return file_.at(start_, at_); }
    datum made(datum_kind kind, std::string text) const {
        return {kind, std::move(text), so_far()};
    }
    datum as_written(datum_kind kind) const {
        return made(kind, std::string(file_.text_of(so_far())));
    }

    bool skip(std::string_view mark) {
        if (!text_.substr(at_).starts_with(mark)) return false;
        at_ += mark.size();
        return true;
    }

    char32_t take(std::string_view inside) {
        if (at_ < text_.size()) return next_character(text_, at_);
        throw unfinished("the text ends inside this " + std::string(inside),
                         file_.at(start_, start_ + 1));
    }

    // word = (non-delimiter | "\" any | "|" any* "|")*
    std::string word() {
        std::string spelt;
        for (bool in_bars = false; in_bars || at_ < text_.size();) {
            const std::size_t before = at_;
            const char32_t c = take("|symbol|");
            if (!in_bars && is_delimiter(c)) {
                at_ = before;
                break;
            }
            const bool is_escape = c == '|' || (c == '\\' && !in_bars);
            escaped_ = escaped_ || is_escape;
            if (c == '|') {
                in_bars = !in_bars;
            } else {
                append_character(spelt, is_escape ? take("symbol") : c == U'−' ? U'-' : c);
            }
        }
        return spelt;
    }

    // Such as #x20, which OCaml writes 0x20.
    std::optional<number> with_base(std::string spelt) const {
        const bool is_negative = spelt.size() > 2 && spelt[2] == '-';
        if (is_negative) spelt.erase(2, 1);
        spelt[0] = '0';
        if (base_of(spelt) == 10 || spelt.find('_') != std::string::npos) return std::nullopt;
        return integer_in({token_kind::integer, spelt, so_far()}) * (is_negative ? -1 : 1);
    }

    // hash-word = "#" word, such as #t, #x20 or #rx with its string
    datum after_hash(std::string_view spelt) {
        if (spelt == "#t" || spelt == "#T" || spelt == "#true")
            return made(datum_kind::boolean, "#t");
        if (spelt == "#f" || spelt == "#F" || spelt == "#false")
            return made(datum_kind::boolean, "#f");
        if (const auto n = with_base(std::string(spelt)))
            return made(datum_kind::integer, n->to_string());
        if (spelt == "#reader") {
            throw fault(error_kind::syntax, "this file is in one of DrRacket's own formats",
                        so_far(), "use File, Save Other, Save Definitions As Text");
        }
        const bool may_prefix_string =
            spelt == "#" || spelt.starts_with("#rx") || spelt.starts_with("#px");
        if (may_prefix_string && skip("\"")) string_body();
        return as_written(datum_kind::other);
    }

    // character = "#\" (any | letter-or-digit non-delimiter*)
    datum character() {
        const char32_t first = take("character");
        const auto continues = [&] {
            std::size_t next = at_;
            return at_ < text_.size() && !is_delimiter(next_character(text_, next));
        };
        if (is_letter(first) || (first >= '0' && first <= '9')) {
            while (continues()) take("character");
        }
        return as_written(datum_kind::character);
    }

    // string = '"' (any | "\" newline | escape)* '"'
    std::string string_body() {
        std::string text;
        for (char32_t c = take("string"); c != '"'; c = take("string")) {
            if (c != '\\') {
                append_character(text, c);
            } else if (!skip("\n")) {
                append_character(text, escape());
            }
        }
        return text;
    }

    // escape = "\" (("x" | "u" | "U") hex-digit* | octal-digit+ | any)
    char32_t escape() {
        const char32_t c = take("string");
        if (c == 'u') return utf16_escape();
        if (c == 'x' || c == 'U') return checked(code(16, c == 'x' ? 2 : 8));
        if (c >= '0' && c <= '7') {
            --at_;
            return code(8, 3);
        }
        const std::size_t index = std::u32string_view(U"abtnvfre").find(c);
        return index == std::string_view::npos ? c : U"\a\b\t\n\v\f\r\x1b"[index];
    }

    char32_t code(int base, std::size_t most_digits) {
        const std::string_view digits = text_.substr(at_, most_digits);
        std::uint32_t c = 0;
        at_ += std::from_chars(digits.data(), digits.data() + digits.size(), c, base).ptr -
               digits.data();
        return c;
    }

    static char32_t checked(char32_t c) {
        return c > 0x10FFFF || (c >= 0xD800 && c < 0xE000) ? U'\uFFFD' : c;
    }

    // Two in a row may be the halves of one character.
    char32_t utf16_escape() {
        const char32_t high = code(16, 4);
        const std::size_t after = at_;
        if (high >= 0xD800 && high < 0xDC00 && skip("\\u")) {
            const char32_t low = code(16, 4);
            if (low >= 0xDC00 && low < 0xE000)
                return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
        }
        at_ = after;
        return checked(high);
    }

    // here-string = "#<<" line line* line, where the last line is the same as the first
    std::string here_string() {
        const std::size_t line_end = std::min(text_.find('\n', at_), text_.size());
        const std::string_view terminator = text_.substr(at_, line_end - at_);
        for (at_ = line_end; at_ < text_.size();) {
            const std::size_t line = at_ + 1;
            at_ = std::min(text_.find('\n', line), text_.size());
            if (text_.substr(line, at_ - line) != terminator) continue;
            return std::string(
                text_.substr(line_end + 1, std::max(line, line_end + 2) - line_end - 2));
        }
        throw unfinished("the text ends inside this string", file_.at(start_, line_end));
    }

    const source& file_;
    std::string_view text_;
    std::size_t start_;
    std::size_t& at_;
    bool escaped_ = false;
};

}  // namespace

bool is_delimiter(char32_t c) {
    return is_space(c) || std::u32string_view(U"()[]{}\",'`;").find(c) != std::string_view::npos;
}

bool reads_as_symbol(std::string_view word) {
    return !word.empty() && word != "." && !word.starts_with('#') &&
           kind_of_atom(word) == datum_kind::symbol;
}

datum read_atom(const source& file, std::size_t& at) { return atom_reader(file, at).read(); }

}  // namespace calc::detail
