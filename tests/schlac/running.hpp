// Runs Schlac texts for the tests, and keeps what they report.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "calc/schlac/schlac.hpp"
#include "tests/catch.hpp"

namespace calc::tests {

struct schlac_run {
    explicit schlac_run(const limits& bounds = {}) : schlac(bounds, &stop) {}

    // The error that stopped the text, if any did.
    std::optional<error> run(const std::string& text,
                             detail::schlac::mode how = detail::schlac::mode::file) {
        try {
            schlac.run(sources.add("test", text), how,
                       {.test_ends = [&](const auto& result) { results.push_back(result); },
                        .value = [&](const std::string& value) { values.push_back(value); }});
            return std::nullopt;
        } catch (const detail::fault& problem) {
            return sources.located(problem);
        }
    }

    // Runs a file with the prelude. Its first line is line 2.
    void file(const std::string& text) {
        const std::optional<error> stopped = run("#lang pl schlac+\n" + text);
        INFO((stopped ? stopped->message : ""));
        REQUIRE_FALSE(stopped.has_value());
    }

    error problem_in_test(std::size_t index) const {
        REQUIRE(results.at(index).problem.has_value());
        return sources.located(*results[index].problem);
    }

    std::atomic<bool> stop = false;
    detail::source_map sources;
    detail::schlac::interpreter schlac;
    std::vector<detail::schlac::test_result> results;
    std::vector<std::string> values;
};

inline error schlac_error(const std::string& text) {
    const std::optional<error> stopped = schlac_run().run("#lang pl schlac+\n" + text);
    REQUIRE(stopped.has_value());
    return *stopped;
}

}  // namespace calc::tests
