#include "calc/views/json_line.hpp"

#include <nlohmann/json.hpp>

namespace calc::detail {
namespace {

// A file's name need not be UTF-8.
std::string encode(const nlohmann::json& value) {
    return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::string json_string(std::string_view text) { return encode(text); }

json_line& json_line::add(std::string_view key, const std::string& encoded) {
    if (!members_.empty()) members_ += ',';
    members_.append(encode(key)).append(":").append(encoded);
    return *this;
}

json_line& json_line::text(std::string_view key, std::optional<std::string_view> value) {
    return add(key, value ? encode(*value) : encode(nullptr));
}

json_line& json_line::texts(std::string_view key, const std::vector<std::string_view>& values) {
    return add(key, encode(values));
}

json_line& json_line::count(std::string_view key, std::optional<std::uint64_t> value) {
    return add(key, value ? encode(*value) : encode(nullptr));
}

json_line& json_line::real(std::string_view key, double value) { return add(key, encode(value)); }
json_line& json_line::flag(std::string_view key, bool value) { return add(key, encode(value)); }

json_line& json_line::success(std::string_view value) {
    return flag("ok", true).text("value", value);
}

json_line& json_line::failure(const error& problem) {
    flag("ok", false).text("kind", to_string(problem.kind)).text("message", problem.message);
    count("line", problem.line).count("column", problem.column);
    return problem.hint.empty() ? *this : text("hint", problem.hint);
}

}  // namespace calc::detail
