#include "calc/language/syntax/lexer.hpp"

#include <algorithm>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/literals.hpp"

namespace calc::detail {
namespace {

using enum token_kind;

struct spelt_token {
    std::string_view text;
    token_kind kind;
};

// clang-format off
constexpr spelt_token keywords[] = {
    {"let", let}, {"letrec", letrec}, {"and", and_}, {"in", in}, {"lambda", lambda},
    {"fun", lambda}, {"if", if_}, {"then", then}, {"else", else_}, {"apply", apply},
    {"iszero", iszero}};

// A symbol comes before any that it starts with. The unknown ones are habits from other languages.
constexpr spelt_token symbols[] = {
    {"(", open}, {")", close}, {"+.", unknown}, {"+", plus}, {"->", arrow}, {"-.", unknown},
    {"-", minus}, {"**", unknown}, {"*.", unknown}, {"*", times}, {"/.", unknown},
    {"::", unknown}, {"|>", unknown}, {"@@", unknown}, {"[|", unknown}, {",", comma}, {";;", phrase_end}, {";", semicolon}, {"==", unknown},
    {"=>", unknown}, {"=", equal}, {"//", unknown}, {"/", divide}, {"<>", unequal},
    {"<=", at_most}, {"<", less}, {">=", at_least}, {">", greater}, {"&&", both}, {"||", either},
    {":=", assign}, {":", colon}, {"!=", unknown}, {"!", bang}, {"[", open_list}, {"]", close_list},
    {"\\", lambda}, {"λ", lambda}, {".", arrow}, {"→", arrow}, {"−>", arrow}, {"−", minus},
    {"×", times}};
// clang-format on

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }

bool is_digit_or_gap(char32_t c) { return is_digit(c) || c == '_'; }
bool continues_type_variable(char32_t c) { return continues_name(c) && !is_single_quote(c); }

token_kind kind_of_word(std::string_view text) {
    for (const spelt_token& keyword : keywords) {
        if (keyword.text == text) return keyword.kind;
    }
    return word;
}

// Where the run of characters that pass `test` ends.
std::size_t end_of_run(std::string_view text, std::size_t at, bool (*test)(char32_t)) {
    for (std::size_t after = at; at < text.size() && test(next_character(text, after));) at = after;
    return at;
}

std::string decimal_hint(std::string_view whole, std::string_view decimals) {
    if (decimals.empty()) return "leave out the point";
    std::string top = std::string(whole) + std::string(decimals);
    top.erase(0, std::min(top.find_first_not_of('0'), top.size() - 1));
    return "numbers are exact: write " +
           backquoted(top + " / 1" + std::string(decimals.size(), '0'));
}

}  // namespace

bool is_keyword(std::string_view text) { return kind_of_word(text) != word; }
bool is_single_quote(char32_t c) { return c == '\'' || c == U'‘' || c == U'’'; }
bool is_double_quote(char32_t c) { return c == '"' || c == U'“' || c == U'”'; }
bool starts_name(char32_t c) { return c == '_' || (c != U'λ' && is_letter(c)); }
bool continues_name(char32_t c) {
    return c == '_' || is_letter(c) || is_digit(c) || is_single_quote(c) || is_combining_mark(c);
}

lexer::lexer(const source& file, comments_hold style, std::size_t start)
    : file_(file), text_(file.text), style_(style), at_(start) {
    next_.where = file.at(start, start);
    advance();
}

void lexer::advance() {
    previous_ = next_;
    skip_blanks();
    if (at_ == text_.size()) {
        // The end is shown just after the last token, not on some blank line below it.
        next_ = {end, {}, {previous_.where.end, previous_.where.end}};
        return;
    }
    const std::size_t begin = at_;
    const token_kind kind = scan();
    next_ = {kind, text_.substr(begin, at_ - begin), file_.at(begin, at_)};
}

bool lexer::accept(token_kind kind) {
    if (!at(kind)) return false;
    advance();
    return true;
}

void lexer::skip_blanks() {
    at_ = end_of_run(text_, at_, is_space);
    while (text_.substr(at_).starts_with("(*")) {
        skip_comment();
        at_ = end_of_run(text_, at_, is_space);
    }
}

void lexer::skip_comment() {
    const std::size_t begin = at_;
    std::size_t depth = 0;
    do {
        if (at_ == text_.size()) {
            throw unfinished("this comment is never closed", file_.at(begin, begin + 2),
                             "a comment ends with `*)`, and comments nest");
        }
        if (style_ == comments_hold::strings && text_[at_] == '"' &&
            text_.substr(at_ - 1, 3) != "'\"'") {
            while (++at_ + 2 < text_.size() && text_[at_] != '"') at_ += text_[at_] == '\\' ? 1 : 0;
            at_ = std::min(at_, text_.size() - 1);
        }
        const std::string_view mark = text_.substr(at_, 2);
        if (mark == "(*") ++depth;
        if (mark == "*)") --depth;
        at_ += mark == "(*" || mark == "*)" ? 2 : 1;
    } while (depth > 0);
    comments_.push_back(file_.at(begin + 2, at_ - 2));
}

token_kind lexer::scan() {
    const std::size_t begin = at_;
    std::size_t after = at_;
    const char32_t first = next_character(text_, after);
    if (is_digit(first)) return scan_integer();
    if (is_single_quote(first)) {
        const std::size_t stop = end_of_run(text_, after, continues_type_variable);
        if (stop > after && end_of_run(text_, stop, is_single_quote) == stop) {
            at_ = stop;
            return type_variable;
        }
    }
    if (is_single_quote(first) || is_double_quote(first)) return scan_quoted();
    if (starts_name(first)) {
        at_ = end_of_run(text_, after, continues_name);
        return kind_of_word(text_.substr(begin, at_ - begin));
    }
    for (const spelt_token& symbol : symbols) {
        if (symbol.text[0] != text_[at_] || !text_.substr(at_).starts_with(symbol.text)) continue;
        at_ += symbol.text.size();
        return symbol.kind;
    }
    at_ = after;
    return unknown;
}

token_kind lexer::scan_integer() {
    const std::size_t begin = at_;
    at_ = end_of_run(text_, at_, is_digit_or_gap);
    if (const std::size_t stop = end_of_run(text_, at_, continues_name);
        base_of(text_.substr(begin, stop - begin)) != 10)
        at_ = stop;
    const std::string_view digits = text_.substr(begin, at_ - begin);
    if (text_.substr(at_).starts_with('.')) {
        const std::size_t stop = end_of_run(text_, at_ + 1, is_digit);
        throw fault(error_kind::syntax,
                    "expected an integer, but found a decimal: the calculator has no floats",
                    file_.at(begin, stop),
                    decimal_hint(digits, text_.substr(at_ + 1, stop - at_ - 1)));
    }
    const std::size_t stop = end_of_run(text_, at_, continues_name);
    if (stop > at_ && !is_keyword(text_.substr(at_, stop - at_))) {
        if (text_.substr(at_, stop - at_).find_first_not_of("eE0123456789") == std::string::npos &&
            !is_digit(text_[at_])) {
            throw fault(error_kind::syntax, "the calculator has no floats", file_.at(begin, stop),
                        "numbers are exact: write out the zeros");
        }
        throw fault(error_kind::syntax,
                    backquoted(text_.substr(begin, stop - begin)) + " is not a number or a name",
                    file_.at(begin, stop),
                    "a number has only digits, a name starts with a letter, and `*` multiplies");
    }
    return integer;
}

token_kind lexer::scan_quoted() {
    const std::size_t begin = at_;
    const auto closes =
        is_single_quote(next_character(text_, at_)) ? is_single_quote : is_double_quote;
    const std::size_t after_quote = at_;
    for (bool escaped = false; at_ < text_.size() && text_[at_] != '\n';) {
        const char32_t c = next_character(text_, at_);
        if (!escaped && closes(c)) return quoted;
        escaped = !escaped && c == '\\';
    }
    throw fault(error_kind::syntax, "this quote is not closed on its line",
                file_.at(begin, after_quote));
}

}  // namespace calc::detail
