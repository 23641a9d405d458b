// The JSON that goes into the page. run.js reads it.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace calc::detail {

// A JSON string that can stand inside a script element.
std::string script_string(std::string_view text);
std::string json_array(const std::vector<std::string>& items);

// A run repeats itself, so each piece of JSON is stored once and referred to by its number.
class piece_table {
public:
    piece_table() { add("null"); }  // So 0 means "none".

    std::size_t add(const std::string& json);
    std::size_t add_text(std::string_view text) { return add(script_string(text)); }

    std::size_t bytes() const { return items_.size(); }
    std::string json() const { return "[" + items_ + "]"; }

private:
    std::unordered_map<std::string, std::size_t> numbers_;
    std::string items_;
};

}  // namespace calc::detail
