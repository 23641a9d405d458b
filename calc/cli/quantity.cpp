#include "calc/cli/quantity.hpp"

#include <fmt/format.h>

#include <cctype>
#include <charconv>
#include <cstdlib>
#include <optional>
#include <set>
#include <stdexcept>

#include "calc/base/core/text.hpp"

namespace calc::detail {
namespace {

std::optional<std::uint64_t> whole_number(std::string_view word) {
    std::string digits(word);
    std::erase_if(digits, [](char c) { return c == ',' || c == '_'; });
    std::uint64_t n = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), n);
    if (problem != std::errc() || end != digits.data() + digits.size()) return std::nullopt;
    return n;
}

}  // namespace

std::uint64_t read_count(std::string_view flag, std::string_view word) {
    if (const auto n = whole_number(word)) return *n;
    throw std::invalid_argument(
        fmt::format("{} takes a whole number, not {}", flag, backquoted(word)));
}

std::uint64_t read_size(std::string_view flag, std::string_view word) {
    const std::size_t digits = std::min(word.find_first_not_of("0123456789_"), word.size());
    std::string unit(trim(word.substr(digits)));
    for (char& c : unit) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    const auto n = whole_number(word.substr(0, digits));
    int shift = 0;
    for (const std::string prefix : {"", "K", "M", "G", "T"}) {
        const bool matches =
            unit == prefix || unit == prefix + "B" || (shift > 0 && unit == prefix + "IB");
        if (matches && n && *n > 0 && *n <= UINT64_MAX >> shift) return *n << shift;
        shift += 10;
    }
    throw std::invalid_argument(
        fmt::format("{} takes a size such as 500M or 4G, not {}", flag, backquoted(word)));
}

double read_seconds(std::string_view flag, const std::string& word) {
    char* end = nullptr;
    const double time = std::strtod(word.c_str(), &end);
    if (*end == '\0' && time > 0 && time <= 1e9) return time;
    throw std::invalid_argument(std::string(flag) + " takes a number of seconds above 0, not " +
                                backquoted(word));
}

std::vector<std::uint64_t> read_counts(std::string_view flag, std::string_view text) {
    constexpr std::size_t most = 100;
    std::set<std::uint64_t> counts;
    for (const std::string_view item : split(text, ',')) {
        const std::size_t dots = item.find("..");
        const std::uint64_t first = read_count(flag, trim(item.substr(0, dots)));
        const std::uint64_t last =
            dots == std::string_view::npos ? first : read_count(flag, trim(item.substr(dots + 2)));
        if (last < first)
            throw std::invalid_argument(std::string(flag) + " takes ranges that go up");
        for (std::uint64_t n = first; n <= last && counts.size() <= most; ++n) counts.insert(n);
    }
    if (counts.empty() || counts.size() > most)
        throw std::invalid_argument(std::string(flag) + " takes from 1 to 100 numbers");
    return {counts.begin(), counts.end()};
}

}  // namespace calc::detail
