// What the Tab key offers.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace calc::detail {

class conversation;

struct completions {
    std::string stem;                // The part that has been typed.
    std::vector<std::string> words;  // In order. Each starts with the stem.
};

completions complete(std::string_view before_cursor, conversation& talk);

}  // namespace calc::detail
