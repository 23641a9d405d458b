#include "calc/course/grade/compile_error.hpp"

#include <range/v3/algorithm/find_if.hpp>

#include "calc/base/core/text.hpp"

namespace calc::detail {

std::string first_compile_error(std::string_view output, std::string_view file) {
    const auto has = [](std::string_view text, std::string_view part) {
        return text.find(part) != std::string::npos;
    };
    const auto is_error = [&](std::string_view line) {
        return has(line, "error") || has(line, "undefined reference");
    };
    const auto is_in_file = [&](std::string_view line) {
        return has(line, std::string(file) + ":") && !has(line, "In file included");
    };
    const std::vector<std::string_view> all = split(output, '\n');
    auto first = ranges::find_if(all, [&](auto line) { return has(line, "error:"); });
    if (first == all.end()) first = ranges::find_if(all, is_error);
    if (first == all.end()) return "  " + printable(shorten(output, 400));

    std::vector<std::string_view> shown{*first};
    for (auto next = first + 1; next != all.end() && next->starts_with(' ') && shown.size() < 5;
         ++next)
        shown.push_back(*next);
    const auto cause =
        ranges::find_if(all, [&](auto line) { return is_in_file(line) && !has(line, ": In "); });
    if (!is_in_file(*first) && cause != all.end()) shown.push_back(*cause);
    std::string text;
    for (const std::string_view line : shown) text += "\n  " + printable(shorten(line, 300));
    return text.substr(1);
}

}  // namespace calc::detail
