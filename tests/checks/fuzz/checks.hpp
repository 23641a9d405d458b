// What the targets share: the budget, the choice of options, and the way to report a finding.
#pragma once

#include <random>
#include <string>
#include <string_view>

#include "calc/base/core/options.hpp"
#include "calc/base/core/source.hpp"

namespace calc::detail::fuzz {

// The memory allows for two more segments of stack.
inline constexpr limits budget{.max_steps = 3'000, .max_depth = 300, .max_memory = 24 << 20};

// Choices that follow from the whole input, so that an input is a plain file which calc can run.
class chooser {
public:
    explicit chooser(std::string_view bytes) : random_(std::hash<std::string_view>()(bytes)) {}

    std::size_t below(std::size_t count) { return random_() % count; }
    // Any strategy and assignment, and mostly the last stage.
    options any_options();

private:
    std::minstd_rand random_;
};

// Unless `holds`, prints the promise and the evidence, and aborts.
void require(bool holds, std::string_view promise, std::string_view evidence = {});
void require_same(std::string_view one, std::string_view other, std::string_view promise);

bool is_utf8(std::string_view text);
void require_inside(span where, const source& file);

// The error as a user sees it, once it is known to have a cause and a place in its text.
std::string checked_report(const fault& problem, const source_map& sources);

// Null if the bytes are refused as not being text.
const source* add_text(source_map& sources, std::string_view bytes);

}  // namespace calc::detail::fuzz
