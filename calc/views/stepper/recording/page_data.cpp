#include "calc/views/stepper/recording/page_data.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "calc/views/json_line.hpp"

namespace calc::detail {

std::string script_string(std::string_view text) {
    constexpr std::pair<std::string_view, std::string_view> unsafe[] = {
        {"<", "\\u003c"}, {"\u2028", "\\u2028"}, {"\u2029", "\\u2029"}};
    std::string json = json_string(text);
    for (const auto& [character, escape] : unsafe) {
        if (json.find(character) != std::string::npos) boost::replace_all(json, character, escape);
    }
    return json;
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
