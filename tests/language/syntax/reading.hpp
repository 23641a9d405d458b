// Short ways for the syntax tests to read a text.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>

#include "calc/language/syntax/syntax.hpp"

namespace calc::detail::syntax_tests {

inline program read(std::string_view bytes, const defined_names& defined = {}) {
    source_map sources;
    const source& file = sources.add("test", bytes);
    return read_program(file, detect_syntax(file), defined);
}

inline full_term last_term(std::string_view bytes) {
    return std::move(read(bytes).phrases.back().term);
}

inline std::string as_ocaml(std::string_view bytes) {
    return print_term(last_term(bytes), syntax_kind::ocaml);
}

inline std::string as_calc(std::string_view bytes) {
    return print_term(last_term(bytes), syntax_kind::calc);
}

struct refusal : error {
    refusal(error located, bool incomplete) : error(std::move(located)), incomplete(incomplete) {}
    bool incomplete;
};

// The error that reading gives. Throws if there is none.
inline refusal refusal_of(std::string_view bytes) {
    source_map sources;
    try {
        const source& file = sources.add("test", bytes);
        read_program(file, detect_syntax(file));
    } catch (const fault& problem) {
        return {sources.located(problem), problem.incomplete};
    }
    throw std::logic_error("the text was read without an error");
}

}  // namespace calc::detail::syntax_tests
