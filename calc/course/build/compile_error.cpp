#include "calc/course/build/compile_error.hpp"

#include <fmt/format.h>

#include <charconv>
#include <fstream>
#include <optional>
#include <range/v3/algorithm/any_of.hpp>
#include <range/v3/algorithm/find_if.hpp>
#include <span>

#include "calc/base/core/text.hpp"
#include "calc/course/build/type_names.hpp"

namespace calc::detail {
namespace {

bool mentions(std::string_view text, std::initializer_list<std::string_view> parts) {
    return ranges::any_of(parts, [&](auto part) { return text.find(part) != std::string::npos; });
}

std::string shown_line(std::string_view line) {
    return "  " + printable(shorten(line, 300)) + "\n";
}

// FILE:LINE:COLUMN: MESSAGE, which has this form in every language.
struct diagnostic {
    std::string_view place, path, message;
    std::size_t line = 0;
    std::span<const std::string_view> below{};  // The rest of the output.

    // GCC's "required from here" comes before its error, and is indented.
    bool is_context() const { return message.starts_with(' '); }
    bool is_error() const {
        return !is_context() && mentions(message.substr(0, message.find(':')),
                                         {"erro", "Fehler", "erreur", "fel", "fout", "ошибка",
                                          "помилка", "错误", "錯誤", "エラー"});
    }
};

std::optional<diagnostic> diagnostic_in(std::string_view text) {
    const std::size_t end = text.find(": ");
    if (end == std::string::npos || text.starts_with(' ')) return std::nullopt;
    const std::size_t numbers = text.substr(0, end).find_last_not_of("0123456789:") + 1;
    const std::size_t colon = text.find(':', numbers);
    if (colon >= end) return std::nullopt;
    diagnostic found{text.substr(0, end), text.substr(0, colon), text.substr(end + 2)};
    std::from_chars(text.data() + colon + 1, text.data() + end, found.line);
    return found;
}

// The source line and the marks under it. GCC may go on to label the marks with whole types.
std::string quotation_of(const diagnostic& error) {
    if (error.below.size() < 2 || !mentions(error.below[1], {"^"}) || diagnostic_in(error.below[0]))
        return "";
    return shown_line(error.below[0]) + shown_line(error.below[1]);
}

std::string source_line_of(const diagnostic& where) {
    std::ifstream source{std::string(where.path)};
    std::string text;
    for (std::size_t count = 0; count < where.line; ++count) {
        if (!std::getline(source, text)) return "";
    }
    return shown_line(fmt::format("{:5} | {}", where.line, text));
}

// The helpers report a mistake by naming a type that is never defined, such as no_arm_for<X>.
std::optional<std::string> argument_of(std::string_view start, const std::string& message) {
    const std::size_t at = message.find(start);
    if (at == std::string::npos) return std::nullopt;
    return message.substr(at + start.size(), message.rfind('>') - at - start.size());
}

std::optional<std::string> mistake_in_match(const std::string& message) {
    if (const auto missing = argument_of("no_arm_for<", message))
        return "this `match` has no arm for " + *missing;
    if (const auto taken = argument_of("arm_must_take_const<", message))
        return fmt::format("the arm for {0} must take `const {0}&`", *taken);
    if (const auto types = argument_of("arms_give_different_types<", message)) {
        return "the arms of this `match` give different types: " + *types +
               (mentions(*types, {"void"})
                    ? ". Does an arm lack a `return`? One that only throws needs a `-> type`"
                    : ". Fix the arm that differs, or give each arm a `-> type`");
    }
    return std::nullopt;
}

std::string explained(std::span<const diagnostic> all, std::size_t place, std::string_view file) {
    const diagnostic& error = all[place];
    const auto is_in_file = [&](const diagnostic& each) { return each.path.ends_with(file); };
    std::size_t first = place;
    std::size_t end = place + 1;
    while (first > 0 && all[first - 1].is_context()) --first;
    while (end < all.size() && !all[end].is_error() && !all[end].is_context()) ++end;
    const std::span<const diagnostic> related = all.subspan(first, end - first);
    const auto cause = ranges::find_if(related, is_in_file);

    const std::string message = with_short_type_names(std::string(error.message));
    if (const auto bare = argument_of("needs_recursive_wrapper<", message)) {
        // The compiler's line is only the first use of the sum, so it is left out.
        return shown_line(
            fmt::format("{0}: error: {1} is defined after the `sum` that lists it, so write "
                        "`recursive_wrapper<{1}>` in that list",
                        cause != related.end() ? cause->path : file, *bare));
    }
    if (const auto words = mistake_in_match(message)) {
        const diagnostic& where = cause != related.end() ? *cause : error;
        return shown_line(fmt::format("{}: error: {}", where.place, *words)) +
               source_line_of(where);
    }
    std::string text =
        shown_line(fmt::format("{}: {}", error.place, message)) + quotation_of(error);
    if (!is_in_file(error) && cause != related.end())
        text += shown_line(fmt::format("{}: because of this line", cause->place)) +
                source_line_of(*cause);

    // "No matching function" leaves it to a note to say what was wanted.
    const auto reason = ranges::find_if(related, [](const diagnostic& each) {
        return mentions(each.message, {"no known conversion", "cannot convert", " provided"});
    });
    if (!mentions(message, {"no matching function"})) return text;
    if (reason != related.end())
        text += shown_line(on_one_line(with_short_type_names(std::string(reason->message))));
    if (mentions(message, {"'cons(", "'cons'"}))
        text += shown_line("hint: it takes a binding and a list, as in cons({var, value}, g)");
    return text;
}

// GNU ld starts such a line with a place in an object file, whatever its language.
std::optional<std::string> link_error(std::span<const std::string_view> lines) {
    const auto is_undefined = [](std::string_view line) {
        return mentions(line, {"undefined reference", "undefined symbol", ", referenced from:"});
    };
    auto found = ranges::find_if(lines, is_undefined);
    if (found == lines.end())
        found = ranges::find_if(lines, [](auto line) { return mentions(line, {":(."}); });
    if (found == lines.end()) return std::nullopt;
    const std::size_t place_end = found->find("): ");
    const std::string_view words =
        found->substr(place_end == std::string::npos ? 0 : place_end + 3);
    return shown_line("link error: " + with_short_type_names(std::string(trim(words)))) +
           (is_undefined(*found) ? "  hint: it is declared, but no definition has that name and "
                                   "those parameters\n"
                                 : "");
}

std::string error_lines(std::string_view output, std::string_view file) {
    const std::vector<std::string_view> lines = split(output, '\n');
    std::vector<diagnostic> all;
    for (std::size_t at = 0; at < lines.size(); ++at) {
        if (auto found = diagnostic_in(lines[at])) {
            found->below = std::span(lines).subspan(at + 1);
            all.push_back(*found);
        }
    }
    auto error = ranges::find_if(all, &diagnostic::is_error);
    if (error == all.end()) {
        if (const auto unlinked = link_error(lines)) return *unlinked;
        const auto other =
            ranges::find_if(lines, [](auto line) { return mentions(line, {"error:"}); });
        if (other != lines.end()) return shown_line(*other);
        // In a language that is not known here, the first message is the best guess.
        error = ranges::find_if(all, [](const diagnostic& each) { return !each.is_context(); });
    }
    if (error == all.end()) return "  " + printable(shorten(output, 400)) + "\n";
    return explained(all, static_cast<std::size_t>(error - all.begin()), file);
}

}  // namespace

bool is_error_in_code(std::string_view line) {
    const auto found = diagnostic_in(line);
    return (found && found->line > 0 && found->is_error() &&
            !mentions(found->message, {"internal compiler"})) ||
           link_error({&line, 1}) || mentions(line, {"multiple definition", "duplicate symbol"});
}

std::string first_compile_error(std::string_view output, std::string_view file) {
    std::string text = error_lines(output, file);
    text.pop_back();
    return text;
}

}  // namespace calc::detail
