// Counts the tests of a run, and reports those that do not pass.
#pragma once

#include <set>
#include <string>

#include "calc/course/command/command.hpp"
#include "calc/course/test/progress.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {

// For each test. A search of a billion steps fits.
inline constexpr limits test_budget{.max_steps = 2'000'000'000};

class tally {
public:
    tally(const source_map& sources, bool json)
        : warn_of_fraction(warn_once(sources)), sources_(sources), json_(json) {}

    // `test` is where the tested expression is written.
    void begin(span test);
    void pass(span test);
    void fail(span test, const std::string& expected, const std::string& actual);
    void fail(span test, const std::string& expected, const fault& actual);
    void skip(span test, const std::string& reason);
    // For what looks like a test, but is not one.
    void warn(span where, std::string_view reason);
    // An error outside any test, which stops its file.
    void stop_file(const fault& problem);

    // Each kind of these is shown once in a run.
    void warn_of(const program& read) {
        for (const auto& [kind, warning] : read.warnings) {
            if (warned_.insert(kind).second) warn_once(sources_)(warning);
        }
    }
    const std::function<void(const fault&)> warn_of_fraction;

    std::size_t count() const { return passed_ + failed_ + skipped_; }
    // Prints `N passed, N failed`.
    exit_code finish();

private:
    std::string heading(span test, std::string_view verdict) const;
    json_line json_for(span test, std::string_view status) const;

    const source_map& sources_;
    bool json_;
    progress progress_;
    std::set<doubt> warned_;
    std::size_t passed_ = 0, failed_ = 0, skipped_ = 0;
    bool file_hit_limit_ = false;
};

}  // namespace calc::detail
