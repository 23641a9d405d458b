// Runs an exercise's Catch2 tests, and words the first failure for a student.
#pragma once

#include <optional>
#include <string>

namespace calc::detail {

struct test_failure {
    std::string text;
    bool was_stopped;  // It did not end by itself.
};

std::optional<test_failure> failure_of_tests(const std::string& program);

}  // namespace calc::detail
