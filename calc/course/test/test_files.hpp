// `calc test`, and the three kinds of file that hold tests. Start at test_command.cpp.
#pragma once

#include "calc/course/test/tally.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

exit_code test_command(const request& asked, source_map& sources);

// Each of these throws a fault that stops its file. `with`, if there is one, is a file that is run
// first, and whose definitions stay.

// Comments `expect: VALUE` and `expect error: KIND`, each after a phrase. `on_phrase` is given each
// definition that has been made, and each expression that is tested.
void test_expectations(const source& file, const setup& chosen, tally& results,
                       const source* with = nullptr,
                       const std::function<void(const phrase&)>& on_phrase = {});

// (test (run "FLANG") => value), among Racket that is skipped.
void test_course_file(const source& file, const setup& chosen, tally& results);

// The `test` forms. The value of any other expression goes to `on_value`, unless that is empty.
void test_schlac(const source& file, const limits& bounds, tally& results,
                 const source* with = nullptr,
                 const std::function<void(const std::string&)>& on_value = {});

}  // namespace calc::detail
