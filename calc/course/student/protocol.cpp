#include "calc/course/student/protocol.hpp"

#include <cctype>

#include "calc/base/core/text.hpp"
#include "calc/course/student/sent_terms.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/language/term/fields.hpp"

namespace calc::detail {
namespace {

std::string in_lower_case(std::string_view text) {
    std::string lower;
    for (const unsigned char c : text) lower += static_cast<char>(std::tolower(c));
    return lower;
}

// The printers make their shorthand out of negative constants. They leave a name as it is spelt,
// so each such constant is handed to them as a name.
full_term with_negatives_spelt(const full_term& t, syntax_kind syntax) {
    if (const auto* constant = t.as<Constant>(); constant != nullptr && constant->x < 0) {
        const std::string digits = constant->x.to_string();
        return Variable{syntax == syntax_kind::calc ? "(" + digits + ")" : digits};
    }
    return map_subterms(t,
                        [&](const full_term& part) { return with_negatives_spelt(part, syntax); });
}

}  // namespace

std::string line_for(const full_term& t, syntax_kind syntax) {
    if (syntax == syntax_kind::ocaml || t.as<Constant>() != nullptr) return show_term(t, syntax);
    return show_term(with_negatives_spelt(t, syntax), syntax);
}

std::string line_for(const full_term& t, const evaluator& given) {
    return given.is_file() ? sent_terms(abilities()).words_for(t) : line_for(t, given.syntax);
}

std::string excerpt(std::string_view text) { return printable(shorten(text, 120)); }

std::optional<reply> reply_in(std::string_view line) {
    line = trim(line);
    if (in_lower_case(line.substr(0, 5)) == "error")
        return gave_error{excerpt(trim(line.substr(line.find(':') == 5 ? 6 : 5)))};
    if (line.starts_with("Closure") || line.starts_with('<')) return gave_value{"<closure>"};
    const bool is_bool = line.starts_with("Bool ");
    const bool is_int = line.starts_with("Int ");
    if (is_bool || is_int) line = trim(line.substr(4));
    if (line.starts_with('(') && line.ends_with(')')) line = line.substr(1, line.size() - 2);
    const std::string word = in_lower_case(line);
    if (!is_int && (word == "true" || word == "false")) return gave_value{word};
    const std::string_view digits = line.substr(line.starts_with('-') ? 1 : 0);
    if (is_bool || digits.empty() || digits.find_first_not_of("0123456789") != std::string::npos)
        return std::nullopt;
    return gave_value{digits.size() < 30 ? number(line).to_string() : excerpt(line)};
}

}  // namespace calc::detail
