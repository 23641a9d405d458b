// Runs Catch2, ends with "N passed, N failed", and fails if no test was chosen.
#define CATCH_CONFIG_RUNNER
#include <iostream>
#include <optional>

#include "tests/catch.hpp"

namespace {

#if CALC_CATCH_VERSION >= 3
using listener = Catch::EventListenerBase;
#else
using listener = Catch::TestEventListenerBase;
#endif

std::optional<Catch::Counts> counts;  // Stays empty where Catch2 only lists tests or gives help.

struct counter : listener {
    using listener::listener;
    void testRunEnded(const Catch::TestRunStats& run) override { counts = run.totals.testCases; }
};

}  // namespace

CATCH_REGISTER_LISTENER(counter)

int main(int argc, char** argv) {
    const int status = Catch::Session().run(argc, argv);
    if (!counts) return status;
    if (counts->total() == 0) std::cerr << "no test matches; --list-tags shows the groups\n";
    std::cout << counts->passed << " passed, " << counts->failed << " failed\n";
    return status == 0 && counts->total() != 0 ? 0 : 1;
}
