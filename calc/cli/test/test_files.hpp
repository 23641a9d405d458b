// The three kinds of file that hold tests. Each function throws a fault that stops its file.
#pragma once

#include "calc/cli/test/tally.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

// Comments `expect: VALUE` and `expect error: KIND`, each after a phrase.
void test_expectations(const source& file, const setup& chosen, tally& results);

// (test (run "FLANG") => value), among Racket that is skipped.
void test_course_file(const source& file, const setup& chosen, tally& results);

// The `test` forms. The value of any other expression goes to `on_value`, unless that is empty.
void test_schlac(const source& file, const limits& bounds, tally& results,
                 const std::function<void(const std::string&)>& on_value = {});

}  // namespace calc::detail
