// For a check that cannot be made on every machine.
#pragma once

#include <cstdlib>
#include <iostream>
#include <string>

#include "tests/catch.hpp"

namespace calc::tests {

// tests/main.cpp then counts the running test as skipped, and not as passed.
inline bool has_skipped = false;

// Tells the user, and the test goes on. With CALC_NO_SKIPS set, as in .ci/run, it fails the test.
inline void report_skip(const std::string& reason) {
    const char* no_skips = std::getenv("CALC_NO_SKIPS");
    if (no_skips != nullptr && *no_skips != '\0') FAIL("CALC_NO_SKIPS is set, and " << reason);
    has_skipped = true;
    std::cout << "skipped, since " << reason << ": "
              << Catch::getResultCapture().getCurrentTestName() << '\n';
}

}  // namespace calc::tests
