// Goes through UTF-8 text a character at a time, and counts lines and columns. What a word
// processor makes of quotes, spaces and signs is read as the plain character.
#pragma once

#include <string_view>

#include "calc/testing/tree.hpp"

namespace calc::testing::detail {

class characters {
public:
    explicit characters(std::string_view text) : rest_(text) {
        if (rest_.starts_with("\xEF\xBB\xBF")) rest_.remove_prefix(3);  // A byte-order mark.
    }

    position where() const { return where_; }
    std::string_view last_as_typed() const { return last_; }

    bool at_end() const { return rest_.empty(); }
    bool at_digit() const { return !at_end() && rest_[0] >= '0' && rest_[0] <= '9'; }

    // Beyond ASCII, everything is a letter but the blocks of punctuation, signs and emoji.
    bool at_letter() const {
        const std::string_view c = next();
        const auto within = [&](std::string_view first, std::string_view last) {
            return first <= c && c <= last;
        };
        return within("a", "z") || within("A", "Z") || c == "_" ||
               (within("À", "\u1FFF") && c != "×" && c != "÷") || within("\u3041", "\uD7FF");
    }

    bool at(std::string_view text) const { return characters(*this).accept(text); }

    // Steps over `text` if it comes next.
    bool accept(std::string_view text) {
        characters after = *this;
        for (std::string_view wanted = text; !wanted.empty();) {
            const std::string_view c = plain(after.next());
            if (c.empty() || !wanted.starts_with(c)) return false;
            wanted.remove_prefix(c.size());
            after.take();
        }
        *this = after;
        return true;
    }

    std::string take() {
        last_ = next();
        rest_.remove_prefix(last_.size());
        const bool ends_line = last_ == "\n" || (last_ == "\r" && !rest_.starts_with('\n'));
        where_ =
            ends_line ? position{where_.line + 1, 1} : position{where_.line, where_.column + 1};
        return std::string(plain(last_));
    }

private:
    // In UTF-8, each byte of a character after the first starts with the bits 10.
    std::string_view next() const {
        std::size_t size = 1;
        while (size < rest_.size() && (rest_[size] & 0xC0) == 0x80) ++size;
        return rest_.substr(0, size);
    }

    static std::string_view plain(std::string_view c) {
        if (c.size() == 1) return c[0] >= '\t' && c[0] <= '\r' ? " " : c;
        if (c == "\u00A0" || c == "\u202F") return " ";
        if (c == "‘" || c == "’") return "'";
        if (c == "“" || c == "”") return "\"";
        if (c == "−") return "-";
        if (c == "×") return "*";
        return c;
    }

    std::string_view rest_, last_;
    position where_{1, 1};
};

}  // namespace calc::testing::detail
