#include "calc/base/core/source.hpp"

#include <fmt/color.h>
#include <fmt/format.h>

#include <algorithm>
#include <range/v3/algorithm/upper_bound.hpp>
#include <utility>

#include "calc/base/core/encoding.hpp"
#include "calc/base/core/limits.hpp"
#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

std::size_t line_start(std::string_view text, std::size_t at) {
    return text.substr(0, at).rfind('\n') + 1;  // Not found is -1.
}

std::string paint(std::string_view text, fmt::terminal_color shade, bool colour) {
    return colour ? fmt::format(fmt::emphasis::bold | fg(shade), "{}", text) : std::string(text);
}

// The line of `where`, cut down to the part around it, and a line of marks under the span.
std::string excerpt(const position& place, span where, bool colour) {
    constexpr std::size_t context = 60;
    const std::string_view text = place.file->text;
    const std::size_t begin = where.begin - place.file->base;
    const std::size_t line_end = std::min(text.find('\n', begin), text.size());
    const std::size_t end = std::min<std::size_t>(where.end - place.file->base, line_end);

    std::size_t start = line_start(text, begin);
    std::string before;
    if (begin - start > 2 * context) {
        before = "…";
        start = begin - context;
        while ((text[start] & 0xC0) == 0x80) ++start;
    }
    before += printable(text.substr(start, begin - start));
    const std::string marked = printable(shorten(text.substr(begin, end - begin), 2 * context));
    const std::string after = printable(shorten(text.substr(end, line_end - end), 2 * context));

    const std::string number = std::to_string(place.line);
    const std::string marks =
        "^" + std::string(std::max<std::size_t>(display_width(marked), 1) - 1, '~');
    return fmt::format("  {} | {}{}{}\n  {} | {}{}\n", number, before, marked, after,
                       pad("", number.size()), pad("", display_width(before)),
                       paint(marks, fmt::terminal_color::red, colour));
}

const std::string& hint_for(const fault& problem, const position& place) {
    if (place.file == nullptr || !place.file->misspelling) return problem.hint;
    const span misread = place.file->misread;
    const bool is_within = misread.begin <= problem.where.begin && problem.where.end <= misread.end;
    return is_within ? place.file->misspelling->hint : problem.hint;
}

}  // namespace

const source& source_map::add(std::string path, std::string_view bytes) {
    const std::uint32_t base =
        sources_.empty() ? 1 : sources_.back().at(0, sources_.back().text.size()).end + 1;
    source& added = sources_.emplace_back(source{std::move(path), {}, base});
    if (bytes.size() > max_source_bytes) {
        throw fault(error_kind::limit,
                    "the source is larger than the limit of " + in_bytes(max_source_bytes),
                    added.at(0, 0));
    }
    added.text = decode(bytes);
    if (added.text.find('\0') != std::string::npos) {
        added.text.clear();
        throw fault(error_kind::syntax, "this is a binary file, not the text of a program",
                    added.at(0, 0), "save the program as plain text");
    }
    return added;
}

position source_map::locate(span where) const {
    const auto after = ranges::upper_bound(sources_, where.begin, {}, &source::base);
    if (after == sources_.begin()) return {};
    const source& file = *std::prev(after);
    std::vector<std::uint32_t>& starts = file.line_starts;
    if (starts.empty()) {
        starts.push_back(0);
        for (std::uint32_t at = 0; at < file.text.size(); ++at) {
            if (file.text[at] == '\n') starts.push_back(at + 1);
        }
    }
    const std::uint32_t offset = where.begin - file.base;
    const auto line = ranges::upper_bound(starts, offset) - starts.begin();
    auto& [from, column] = file.last_found;
    if (from < starts[line - 1] || (line < std::ssize(starts) && from >= starts[line]))
        file.last_found = {starts[line - 1], 1};
    const auto [low, high] = std::minmax({from, offset});
    const auto between =
        static_cast<int>(count_characters(std::string_view(file.text).substr(0, high).substr(low)));
    file.last_found = {offset, column + (from < offset ? between : -between)};
    return {&file, static_cast<int>(line), column};
}

std::string source_map::label(span where) const {
    const position place = locate(where);
    if (place.file == nullptr) return "calc";
    return fmt::format("{}:{}:{}", printable(place.file->path), place.line, place.column);
}

error source_map::located(const fault& problem) const {
    const position place = locate(problem.where);
    error result(problem.kind, problem.message, hint_for(problem, place));
    result.line = place.line;
    result.column = place.column;
    return result;
}

std::string source_map::report(const fault& problem, bool colour, std::string_view heading) const {
    const position place = locate(problem.where);
    std::string text = label(problem.where);
    text +=
        fmt::format(": {} {}\n", paint(heading, fmt::terminal_color::red, colour), problem.message);
    if (place.file != nullptr && !place.file->text.empty())
        text += excerpt(place, problem.where, colour);
    if (!problem.found.empty()) text += "  found: " + printable(problem.found) + "\n";
    std::string_view title = "calls:";
    for (const std::string& call : problem.calls)
        text += fmt::format("  {:<6} {}\n", std::exchange(title, ""), printable(call));
    if (const std::string& hint = heading == "error:" ? hint_for(problem, place) : problem.hint;
        !hint.empty())
        text += fmt::format("  {} {}\n", paint("hint:", fmt::terminal_color::cyan, colour), hint);
    return text;
}

}  // namespace calc::detail
