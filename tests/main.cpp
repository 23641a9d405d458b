// Runs Catch2, ends with "N passed, N failed" and any number skipped, and fails if no test was
// chosen.
#ifdef CALC_CATCH_HAS_MAIN
#define CATCH_CONFIG_EXTERNAL_INTERFACES
#else
#define CATCH_CONFIG_RUNNER
#endif
#include <cstdlib>
#include <iostream>
#include <optional>
#include <utility>

#include "tests/catch.hpp"
#include "tests/support/skip.hpp"

namespace {

#if CALC_CATCH_VERSION >= 3
using listener = Catch::EventListenerBase;
#else
using listener = Catch::TestEventListenerBase;
#endif

// It speaks as the program ends, so that it comes after Catch2's report, whoever wrote main().
struct last_line {
    std::optional<Catch::Counts> counts;  // Empty where Catch2 only lists tests or gives help.
    std::size_t skipped = 0;

    ~last_line() {
        if (!counts) return;
        if (counts->total() == 0) std::cerr << "no test matches; --list-tags shows the groups\n";
        std::cout << counts->passed - skipped << " passed, " << counts->failed << " failed";
        if (skipped > 0) std::cout << ", " << skipped << " skipped";
        std::cout << '\n' << std::flush;
        if (counts->total() == 0 || counts->failed != 0) std::_Exit(1);
    }
} last;

struct counter : listener {
    using listener::listener;
    void testCaseEnded(const Catch::TestCaseStats& test) override {
        if (std::exchange(calc::tests::has_skipped, false) && test.totals.testCases.passed > 0)
            ++last.skipped;
    }
    void testRunEnded(const Catch::TestRunStats& run) override {
        last.counts = run.totals.testCases;
    }
};

}  // namespace

CATCH_REGISTER_LISTENER(counter)

#ifndef CALC_CATCH_HAS_MAIN
int main(int argc, char** argv) { return Catch::Session().run(argc, argv); }
#endif
