// The first half of parsing: cutting text into tokens. `f (x+10)` is `f`, `(`, `x`, `+`, `10`, `)`.
#pragma once

#include "calc/testing/characters.hpp"

namespace calc::testing::detail {

struct token {
    enum { symbol, word, number, character, string, end } kind;  // A keyword counts as a symbol.
    std::string text;
    position where;
};

// Whether `word` is in a list with a space before and after each of its words.
inline bool is_among(const std::string& word, std::string_view words) {
    return words.find(" " + word + " ") != std::string::npos;
}

inline bool is_keyword(const std::string& word) {
    return is_among(word, " let letrec and in lambda fun if then else apply iszero ");
}

class lexer {
public:
    lexer(std::string_view text, const std::vector<std::string>& constructors)
        : text_(text), constructors_(constructors) {}

    token next() {
        skip_blanks();
        const position where = text_.where();
        if (text_.at_end()) return {token::end, "", where};
        if (text_.at_digit()) return {token::number, number(), where};
        if (text_.accept("'")) return {token::character, character(where), where};
        if (text_.accept("\"")) return {token::string, quoted("\"", where), where};
        if (text_.accept("λ") || text_.accept("\\")) return {token::symbol, "lambda", where};
        if (text_.accept("->") || text_.accept("→") || text_.accept("."))
            return {token::symbol, "->", where};
        if (text_.accept(";;")) return {token::symbol, ";;", where};
        if (!text_.at_letter()) return {token::symbol, text_.take(), where};

        const std::string spelling = word();
        if (spelling == "fun") return {token::symbol, "lambda", where};
        return {is_keyword(spelling) ? token::symbol : token::word, spelling, where};
    }

private:
    // comment = "(*" {comment | character} "*)"
    void skip_blanks() {
        while (text_.at(" ") || text_.at("(*")) {
            const position start = text_.where();
            int open = 0;
            do {
                if (text_.at_end()) fail(start, "this comment is never closed");
                if (text_.accept("(*")) {
                    ++open;
                } else if (text_.accept("*)")) {
                    --open;
                } else {
                    text_.take();
                }
            } while (open > 0);
        }
    }

    // word = letter {letter | digit | "'"}, or a constructor such as Binary<Plus>
    std::string word() {
        for (const std::string& each : constructors_) {
            if (each.ends_with('>') && text_.accept(each)) return each;
        }
        std::string spelling;
        while (text_.at_letter() || text_.at_digit() || text_.at("'")) spelling += text_.take();
        return spelling;
    }

    // Takes all that could be part of a number, such as 1_000, 0x1f or 2.5e-3. build.hpp checks it.
    std::string number() {
        std::string digits;
        while (text_.at_digit() || text_.at_letter() || text_.at(".")) {
            // `let x = 1in x` needs no space.
            if (text_.at_letter() && is_keyword(lexer(*this).word())) break;
            digits += text_.take();
            const bool at_exponent = digits.ends_with('e') && !digits.starts_with("0x");
            if (at_exponent && (text_.at("+") || text_.at("-"))) digits += text_.take();
        }
        return digits;
    }

    std::string character(position start) {
        std::string contents = quoted("'", start);
        characters inside(contents);
        inside.take();
        if (contents.empty() || !inside.at_end()) fail(start, "single quotes hold one character");
        return contents;
    }

    // quoted = quote {character | escape} quote
    std::string quoted(std::string_view quote, position start) {
        const bool is_straight = text_.last_as_typed() == quote;
        std::string contents;
        while (true) {
            if (text_.at_end()) fail(start, "this quote is never closed");
            const std::string plain = text_.take();
            const std::string typed(text_.last_as_typed());
            if ((is_straight ? typed : plain) == quote) return contents;
            if (typed == "\n") fail(start, "this quote is not closed on its line");
            contents += typed == "\\" ? escape() : typed;
        }
    }

    // escape = "\" ("n" | "t" | "r" | "b" | "\" | quote | digit digit digit)
    std::string escape() {
        const position where = text_.where();
        for (const auto& [letter, meaning] :
             {std::pair("n", "\n"), {"t", "\t"}, {"r", "\r"}, {"b", "\b"}}) {
            if (text_.accept(letter)) return meaning;
        }
        if (text_.at("\\") || text_.at("'") || text_.at("\"")) return text_.take();
        std::string code;
        while (code.size() < 3 && text_.at_digit()) code += text_.take();
        if (code.size() < 3 || code > "255")
            fail(where, "this is not an escape such as \\n or \\120");
        return std::string(1, static_cast<char>(std::stoi(code)));
    }

    characters text_;
    const std::vector<std::string>& constructors_;
};

}  // namespace calc::testing::detail
