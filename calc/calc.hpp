// Text in, values or an error out. For terms built in C++, see terms.hpp.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "calc/base/core/error.hpp"
#include "calc/base/core/options.hpp"

namespace calc {

struct result {
    // One for each expression that finished, as `calc run` prints it.
    std::vector<std::string> values;
    std::optional<calc::error> error;
    int tests_passed = 0;  // Of the `test` forms in a Schlac program.
    int tests_failed = 0;
};

// Each call has its own heap and counters, so calls on different threads do not meet.
// Throws std::invalid_argument for a stage or a strategy that does not exist.
result run(std::string_view text, const options& chosen = {});

struct typing {
    struct entry {
        std::string name;  // Empty for an expression.
        std::string type;
        bool operator==(const entry&) const = default;
    };
    std::vector<entry> types;  // One for each line that `calc type` prints.
    std::optional<calc::error> error;
};

// Runs nothing. Throws std::invalid_argument as `run` does, and for Schlac, which has no types.
typing infer_types(std::string_view text, const options& chosen = {});

std::string_view version();

}  // namespace calc
