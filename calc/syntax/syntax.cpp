#include "calc/syntax/syntax.hpp"

#include <algorithm>

#include "calc/core/text.hpp"
#include "calc/syntax/calc_syntax.hpp"
#include "calc/syntax/flang_syntax.hpp"
#include "calc/syntax/lexer.hpp"
#include "calc/syntax/ocaml_syntax.hpp"

namespace calc::detail {
namespace {

// The text from its first character that is neither a space nor in one of Racket's comments.
std::string_view after_racket_comments(std::string_view text) {
    for (std::size_t depth = 0; !text.empty();) {
        std::size_t length = 0;
        const char32_t first = next_character(text, length);
        if (text.starts_with("#|") || (depth > 0 && text.starts_with("|#"))) {
            depth = first == '#' ? depth + 1 : depth - 1;
            length = 2;
        } else if (depth == 0 && first == ';') {
            length = std::min(text.find('\n'), text.size());
        } else if (depth == 0 && !is_space(first)) {
            break;
        }
        text.remove_prefix(length);
    }
    return text;
}

// Removes the first word from `line`, and gives it.
std::string_view take_word(std::string_view& line) {
    std::size_t length = 0;
    for (std::size_t at = 0; at < line.size() && !is_space(next_character(line, at));) length = at;
    const std::string_view word = line.substr(0, length);
    line = trim(line.substr(length));
    return word;
}

// The word after `#lang pl`, which may be empty. Nothing if the text has no such line.
std::optional<std::string_view> course_language(std::string_view text) {
    text = after_racket_comments(text);
    if (!text.starts_with("#lang")) return std::nullopt;
    std::string_view line = text.substr(0, text.find_first_of(";\n"));
    if (take_word(line) != "#lang" || take_word(line) != "pl") return std::nullopt;
    return take_word(line);
}

bool has_schlac_header(std::string_view text) {
    const auto language = course_language(text);
    return language == "schlac" || language == "schlac+" || language == "10";
}

bool starts_with_constructor(const source& file) {
    try {
        lexer tokens(file);
        while (tokens.at(token_kind::open)) tokens.advance();
        return is_constructor(tokens.next().text);
    } catch (const fault&) {
        return false;  // Reading the program will report it.
    }
}

std::string print(const full_term& t, syntax_kind syntax, bool respell) {
    return deeper([&] {
        if (syntax == syntax_kind::calc) {
            return print_calc(t, respell ? spelling(t, calc_names) : spelling());
        }
        if (syntax == syntax_kind::ocaml) {
            return print_ocaml(t, respell ? spelling(t, ocaml_names) : spelling());
        }
        if (syntax == syntax_kind::schlac)
            throw fault(error_kind::syntax, "a term cannot be written in Schlac", t.where);
        return print_flang(t, respell ? spelling(t, flang_names) : spelling());
    });
}

}  // namespace

syntax_kind detect_syntax(const source& file) {
    const std::string_view start = after_racket_comments(file.text);
    if (has_schlac_header(start) || file.path.ends_with(".schlac")) return syntax_kind::schlac;
    if (file.path.ends_with(".flang") || start.starts_with('{')) return syntax_kind::flang;
    return starts_with_constructor(file) ? syntax_kind::ocaml : syntax_kind::calc;
}

bool is_course_file(const source& file) {
    return course_language(file.text) && !has_schlac_header(file.text) &&
           !file.path.ends_with(".flang");
}

program read_program(const source& file, syntax_kind syntax, const std::vector<name>& defined) {
    return on_new_stack([&] {
        if (syntax == syntax_kind::ocaml) return read_ocaml(file);
        if (syntax == syntax_kind::flang) return read_flang(file, defined);
        if (syntax == syntax_kind::schlac)
            throw fault(error_kind::syntax, "a Schlac program is not a term of the calculator",
                        file.at(0, 0));
        if (is_course_file(file)) {
            throw fault(error_kind::syntax,
                        "this is a Racket file, not a program for the calculator", file.at(0, 0),
                        "`calc test` runs the FLANG tests in it");
        }
        program result = read_calc(file);
        resolve_built_ins(result, defined);
        return result;
    });
}

std::string print_term(const full_term& t, syntax_kind syntax) { return print(t, syntax, true); }

std::string show_term(const full_term& t, syntax_kind syntax) {
    try {
        return print(t, syntax, false);
    } catch (const fault& problem) {
        if (problem.kind != error_kind::syntax) throw;
        return print(t, syntax_kind::calc, false);  // It has a form that FLANG lacks.
    }
}

}  // namespace calc::detail
