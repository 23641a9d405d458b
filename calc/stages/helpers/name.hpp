// The name of a variable: a letter, as in the notes, or a whole word.
#pragma once

#include <compare>
#include <mutex>
#include <ostream>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>

namespace calc::helpers {
namespace detail {

// String interning: each distinct spelling is stored once, until the program ends. The visibility
// attribute makes the program and all its shared libraries use the same table.
[[gnu::visibility("default")]] inline const std::string* stored_spelling(std::string word) {
    static auto& spellings = *new std::set<std::string>;
    static std::mutex lock;
    const std::lock_guard only_this_thread(lock);
    return &*spellings.insert(std::move(word)).first;
}

}  // namespace detail

// A name is just a pointer to its stored spelling, so copying it and testing it with == are cheap.
class name {
public:
    name() = default;
    name(char letter) : name(std::string(1, letter)) {}
    name(const char* word) : name(std::string(word)) {}
    name(std::string word)
        : text_(word.empty() ? nullptr : detail::stored_spelling(std::move(word))) {}

    const std::string& text() const {
        return text_ != nullptr ? *text_ : *detail::stored_spelling("");
    }
    friend bool operator==(const name&, const name&) = default;
    friend std::strong_ordering operator<=>(const name& a, const name& b) {
        return a.text().compare(b.text()) <=> 0;
    }

private:
    const std::string* text_ = nullptr;
};

namespace detail {

// Returns `text` as an OCaml literal, between two of `quote`.
inline std::string escaped(const std::string& text, char quote) {
    std::string literal(1, quote);
    for (const char c : text) {
        const std::size_t special = std::string_view("\n\t\r\b").find(c);
        if (special != std::string::npos) {
            literal += {'\\', "ntrb"[special]};
        } else if (const auto code = static_cast<unsigned char>(c); code < ' ' || code == 127) {
            literal += std::to_string(1000 + code).replace(0, 1, 1, '\\');
        } else {
            if (c == quote || c == '\\') literal += '\\';
            literal += c;
        }
    }
    return literal + quote;
}

// 'x' or "word".
inline std::string quoted(const name& var) {
    return escaped(var.text(), var.text().size() == 1 ? '\'' : '"');
}

[[noreturn]] inline void unbound(const name& var) {
    throw std::out_of_range("unbound variable " + quoted(var));
}

}  // namespace detail

inline std::ostream& operator<<(std::ostream& out, const name& var) {
    return out << detail::quoted(var);
}

}  // namespace calc::helpers

// This is a partial specialisation, so a program can still define its own std::hash<name>.
// GCC 11 accepts it only inside the namespace.
namespace std {
template <same_as<calc::helpers::name> name>
struct hash<name> {
    size_t operator()(const name& var) const { return hash<string>()(var.text()); }
};
}  // namespace std
