// The texts that have been read, and the way from a span back to a line and a column.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calc/base/core/error.hpp"

namespace calc::detail {

struct source {
    std::string path;
    std::string text;
    std::uint32_t base = 1;                            // The span offset of its first byte.
    mutable std::vector<std::uint32_t> line_starts{};  // Filled in when a position is first wanted.
    mutable struct {
        std::uint32_t offset = 0;
        int column = 1;
    } last_found{};  // So that many positions on one long line are not each counted from its start.
    // The reader notes a misspelt keyword here. Its hint is that of any error in the misread
    // phrase.
    mutable std::optional<fault> misspelling{};
    mutable span misread{};

    span at(std::size_t begin, std::size_t end) const {
        return {static_cast<std::uint32_t>(base + begin), static_cast<std::uint32_t>(base + end)};
    }
    std::string_view text_of(span where) const {
        return std::string_view(text).substr(where.begin - base, where.end - where.begin);
    }
};

struct position {
    const source* file = nullptr;  // Null for a span that is nowhere.
    int line = 0;
    int column = 0;
};

// A prompt reads many texts, and an error may lie in any of them.
class source_map {
public:
    // Decodes the bytes. Throws if there are too many of them, or if they are not text.
    const source& add(std::string path, std::string_view bytes);

    position locate(span where) const;
    std::string label(span where) const;  // file:line:column
    // The fault with its line and column filled in.
    error located(const fault& problem) const;
    // `file:line:column: error: message`, the line with the span marked, and the hint.
    std::string report(const fault& problem, bool colour = false,
                       std::string_view heading = "error:") const;

private:
    std::deque<source> sources_;
};

}  // namespace calc::detail
