#include "calc/views/stepper/page_data.hpp"

#include <fmt/format.h>

#include "calc/base/core/text.hpp"

namespace calc::detail {

std::string json_string(std::string_view text) {
    std::string result = "\"";
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_character(text, at);
        if (c == invalid_character) {
            result += "\\ufffd";
        } else if (c == '"' || c == '\\') {
            result += {'\\', static_cast<char>(c)};
        } else if (c < ' ' || c == '<' || c == 0x2028 || c == 0x2029) {
            result += fmt::format("\\u{:04x}", static_cast<unsigned>(c));
        } else {
            append_character(result, c);
        }
    }
    return result + '"';
}

std::string json_array(const std::vector<std::string>& items) {
    std::string result = "[";
    for (const std::string& each : items) result.append(result.size() > 1 ? "," : "").append(each);
    return result + "]";
}

std::size_t piece_table::add(const std::string& json) {
    const auto [entry, is_new] = numbers_.try_emplace(json, numbers_.size());
    if (is_new) items_.append(items_.empty() ? "" : ",").append(json);
    return entry->second;
}

}  // namespace calc::detail
