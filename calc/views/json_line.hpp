// One JSON object on one line. It keeps the JSON library's large header to one source file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calc/base/core/error.hpp"

namespace calc::detail {

// In quotes, and escaped. Bytes that are not UTF-8 become U+FFFD.
std::string json_string(std::string_view text);

// Keys stay in the order in which they are added.
class json_line {
public:
    json_line& text(std::string_view key, std::optional<std::string_view> value);
    json_line& texts(std::string_view key, const std::vector<std::string_view>& values);
    json_line& count(std::string_view key, std::optional<std::uint64_t> value);
    json_line& real(std::string_view key, double value);
    json_line& flag(std::string_view key, bool value);

    // "ok" and "value".
    json_line& success(std::string_view value);
    // "ok", "kind", "message", "line", "column", and "hint" where there is one.
    json_line& failure(const error& problem);

    std::string str() const { return "{" + members_ + "}\n"; }

private:
    json_line& add(std::string_view key, const std::string& encoded);

    std::string members_;
};

}  // namespace calc::detail
