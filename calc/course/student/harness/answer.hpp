// Lets calc test an `eval` that runs in another process: this code reads terms from standard input,
// evaluates them and writes the results. The stages themselves do not include this header.
#pragma once

#include <fstream>
#include <iostream>
#include <sstream>

#include "calc/course/student/harness/watch.hpp"

namespace calc::helpers::detail {

// Splits a line into words: `Constant (-1)` gives `Constant` and `-1`. Quotes can be dropped,
// because the grader's variable names are single letters.
inline std::vector<std::string> words_in(const std::string& line) {
    std::vector<std::string> words(1);
    for (const char c : line) {
        if (std::string_view(" (),'").find(c) == std::string_view::npos) {
            words.back() += c;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    return words;
}

inline void write_answer(std::ostream& out, std::int64_t n) { out << n; }

template <class field>
constexpr bool is_plain_data =
    std::is_arithmetic_v<field> || std::is_enum_v<field> || std::is_same_v<field, const char*> ||
    std::is_same_v<field, std::string> || std::is_same_v<field, name> ||
    std::is_same_v<field, integer>;

// Guesses whether a value is a function, since a student may give the struct any name. It is one if
// its name has "Clos" in it, or if some field is more than plain data, as a function's body is. A
// struct with "Err" in its name, such as Error{"bad"}, is never a function.
template <class constructor>
bool stands_for_function(const constructor& c) {
    const std::string kind = name_of<constructor>();
    if (kind.find("Err") != std::string::npos) return false;
    const auto holds_code = []<class... field>(const field&...) {
        return (!is_plain_data<field> || ...);
    };
    return kind.find("Clos") != std::string::npos || with_fields(c, holds_code);
}

template <class... alternatives>
void write_answer(std::ostream& out, const sum<alternatives...>& value) {
    value.template visit<void>([&]<class constructor>(const constructor& c) {
        const std::string kind = name_of<constructor>();
        const bool is_answer = kind == "Int" || kind == "Bool";
        if (!is_answer && stands_for_function(c)) return void(out << '<' << kind << '>');
        std::ostringstream text;
        if constexpr (field_count<constructor> == 1) printer{text}.print(c, false);
        if (text.str().empty()) text << kind;
        out << (is_answer ? "" : "error: ") << text.str().substr(0, text.str().find('\n'));
    });
}

// Writes the names of the constructors of `term`, and then the term `Variable ab`. If only `a`
// comes back, calc knows that this evaluator stores a variable's name as a single char.
template <class term>
void describe_terms(std::ostream& out) {
    term t;
    word_reader{words_in("Variable ab")}.fill(t);
    for (const std::string& each : constructor_names(t)) out << each << ' ';
    program_parts none;
    dump<term> words{none, 1};
    words.write(t);
    out << words.text;
}

// Each line of standard input is a term to evaluate, the word `describe`, or a `watch` request (see
// watch_program). The answers go to file descriptor 3, so that `eval` may print to standard output.
template <class term>
void answer_each_line(const auto& evaluate) {
    std::ofstream out("/dev/fd/3");
    for (std::string line; std::getline(std::cin, line); out << std::endl) {
        try {
            word_reader request{words_in(line)};
            if (request.words[0] == "watch") return watch_program<term>(request, evaluate, out);
            if (request.words[0] == "describe") {
                describe_terms<term>(out);
                continue;
            }
            term t;
            request.fill(t);
            write_answer(out, evaluate(t));
        } catch (const std::exception& problem) {
            const std::string_view words = problem.what();
            out << "error: " << words.substr(0, words.find('\n'));
        } catch (...) {
            out << "error";
        }
    }
}

}  // namespace calc::helpers::detail
