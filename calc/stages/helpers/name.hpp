// The name of a variable: a letter, as in the notes, or a whole word.
#pragma once

#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>

namespace calc::helpers {

class name {
public:
    name() = default;
    name(char letter) : text_(1, letter) {}
    name(const char* word) : text_(word) {}
    name(std::string word) : text_(std::move(word)) {}

    const std::string& text() const { return text_; }
    friend bool operator==(const name&, const name&) = default;

private:
    std::string text_;
};

namespace detail {

// As an OCaml literal: 'x' or "word".
inline std::string quoted(const name& var) {
    const char quote = var.text().size() == 1 ? '\'' : '"';
    std::string literal(1, quote);
    for (const char c : var.text()) {
        if (c == quote || c == '\\') literal += '\\';
        literal += c;
    }
    return literal + quote;
}

[[noreturn]] inline void unbound(const name& var) {
    throw std::out_of_range("unbound variable " + quoted(var));
}

}  // namespace detail

inline std::ostream& operator<<(std::ostream& out, const name& var) {
    return out << detail::quoted(var);
}

}  // namespace calc::helpers
