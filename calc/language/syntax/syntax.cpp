#include "calc/language/syntax/syntax.hpp"

#include <algorithm>

#include "calc/base/core/text.hpp"
#include "calc/language/syntax/calc/calc_syntax.hpp"
#include "calc/language/syntax/calc/misspelling.hpp"
#include "calc/language/syntax/flang/flang_syntax.hpp"
#include "calc/language/syntax/lexer.hpp"
#include "calc/language/syntax/ocaml/ocaml_syntax.hpp"
#include "calc/language/term/cells.hpp"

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
        } else if (depth == 0 &&
                   (first == ';' || text.starts_with("#!/") || text.starts_with("#! "))) {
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

bool starts_with_constructor(const source& file, comments_hold style,
                             const defined_names& defined) try {
    lexer tokens(file, style);
    while (tokens.at(token_kind::open)) tokens.advance();
    return is_constructor(tokens.next().text) && !defined.contains(tokens.next().text) &&
           !names_own_constructor(tokens, defined);
} catch (const fault&) {
    return false;  // Reading the program will report it.
}

bool starts_with_constructor(const source& file, const defined_names& defined) {
    if (starts_with_constructor(file, comments_hold::text, defined)) return true;
    if (!starts_with_constructor(file, comments_hold::strings, defined)) return false;
    try {
        on_new_stack([&] { read_calc(lexer(file), defined); });
        return false;
    } catch (const fault&) {
        return true;
    }
}

// A quote in a comment need not be closed, so strings are looked for only if all else fails.
program read_tokens(const source& file, const auto& read) {
    try {
        return read(lexer(file));
    } catch (const fault& problem) {
        if (problem.kind != error_kind::syntax || file.text.find('"') == std::string::npos) throw;
        try {
            return read(lexer(file, comments_hold::strings));
        } catch (const fault& other) {
            throw fault(other.where.begin > problem.where.begin ? other : problem);
        }
    }
}

program read_minding_typos(const source& file, const defined_names& defined) try {
    program result = read_tokens(file, [&](const lexer& all) { return read_calc(all, defined); });
    file.misspelling = misspelling_in(file, defined, std::nullopt);
    if (!file.misspelling) return result;
    result.warnings.erase(doubt::missing_else);
    result.warnings.emplace(doubt::misspelling, *file.misspelling);
    for (const phrase& each : result.phrases) {
        if (each.where.begin <= file.misspelling->where.begin) file.misread = each.where;
    }
    return result;
} catch (fault& problem) {
    if (problem.kind != error_kind::syntax) throw;
    file.misspelling = misspelling_in(file, defined, problem.where);
    if (file.misspelling) problem.hint = file.misspelling->hint;
    throw;
}

program read_phrases(const source& file, syntax_kind syntax, const defined_names& defined) {
    if (syntax == syntax_kind::ocaml) return read_tokens(file, read_ocaml);
    if (syntax == syntax_kind::flang) return read_flang(file, defined);
    if (syntax == syntax_kind::schlac)
        throw fault(error_kind::syntax, "a Schlac program is not a term of the calculator",
                    file.at(0, 0));
    if (is_course_file(file)) {
        throw fault(error_kind::syntax, "this is a Racket file, not a program for the calculator",
                    file.at(0, 0), "`calc test` runs the FLANG tests in it");
    }
    program result = read_minding_typos(file, defined);
    resolve_built_ins(result, defined);
    return result;
}

void check_all_cells(const program& whole, const defined_names& defined) {
    defined_names so_far;
    for (const phrase& each : whole.phrases) {
        const std::unordered_set<name> cells = cells_named(each.term);
        for (const name var : cells) {
            if (const auto older = defined.find(var); older != defined.end()) so_far.insert(*older);
        }
        if (!cells.empty()) check_cells(each.term, so_far);
        if (each.is_definition) so_far.add(each.term);
    }
}

std::string print(const full_term& t, syntax_kind syntax, respell which) {
    return deeper([&] {
        if (syntax == syntax_kind::calc) return print_calc(t, {t, calc_names, which});
        if (syntax == syntax_kind::ocaml) return print_ocaml(t, {t, ocaml_names, which});
        if (syntax == syntax_kind::schlac)
            throw fault(error_kind::syntax, "a term cannot be written in Schlac", t.where);
        return print_flang(t, {t, flang_names, which});
    });
}

}  // namespace

syntax_kind detect_syntax(const source& file, const defined_names& defined) {
    const std::string_view start = after_racket_comments(file.text);
    if (has_schlac_header(start) || file.path.ends_with(".schlac")) return syntax_kind::schlac;
    if (file.path.ends_with(".flang") || start.starts_with('{')) return syntax_kind::flang;
    return starts_with_constructor(file, defined) ? syntax_kind::ocaml : syntax_kind::calc;
}

bool is_course_file(const source& file) {
    return course_language(file.text) && !has_schlac_header(file.text) &&
           !file.path.ends_with(".flang");
}

program read_program(const source& file, syntax_kind syntax, const defined_names& defined) try {
    return on_new_stack([&] {
        program whole = read_phrases(file, syntax, defined);
        check_all_cells(whole, defined);
        return whole;
    });
} catch (fault& problem) {
    if (in_browser && problem.where == span()) problem.where = file.at(0, 0);  // Out of stack.
    const std::size_t code = file.text.find("\x1b[");
    if (problem.kind != error_kind::syntax || code == std::string::npos ||
        (file.at(code, code).begin > problem.where.end && !problem.incomplete))
        throw;
    throw fault(error_kind::syntax, "this is a terminal's colour code, and no part of a program",
                file.at(code, code + 2), "copy the text again, from a file or without colours");
}

std::string print_term(const full_term& t, syntax_kind syntax) {
    return print(t, syntax, respell::all_that_need_it);
}

std::string show_term(const full_term& t, syntax_kind syntax) {
    try {
        return print(t, syntax, respell::only_captors);
    } catch (const fault& problem) {
        if (problem.kind != error_kind::syntax) throw;
        return print(t, syntax_kind::calc,
                     respell::only_captors);  // It has a form that FLANG lacks.
    }
}

}  // namespace calc::detail
