// schlac/ runs Schlac: the pure lambda calculus, curried and lazy, with macros and tests.
// Start with schlac.cpp. A form has its macros expanded (expander.hpp) and its names resolved
// (resolver.hpp), and the code that results is run by lazy_machine.hpp.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "calc/base/core/limits.hpp"
#include "calc/base/core/source.hpp"

namespace calc::detail::schlac {

struct test_result {
    span where;  // The `test` form, or the macro use that gave it.
    bool passed = false;
    std::string expected{};  // These two are filled in for a failure.
    std::string actual{};
    std::optional<fault> problem{};  // Where the test ended in an error, a limit included.
};

// What a run reports as it goes. Any of these may be left empty.
struct listener {
    std::function<void(span)> test_begins{};
    std::function<void(const test_result&)> test_ends{};
    std::function<void(const std::string&)> value{};  // Of an expression at the top level.
};

enum class mode {
    file,
    prompt,  // Quote and the converters are allowed anywhere, and a name may be defined again.
};

// Keeps its definitions and macros from one text to the next.
class interpreter {
public:
    // `bounds` apply to each test or expression. Setting `*stop` interrupts the one in hand.
    explicit interpreter(const limits& bounds, const std::atomic<bool>* stop = nullptr);
    ~interpreter();

    // Expands and checks the whole text, then runs its forms in order. A failed test does not stop
    // it; any other error is thrown as a fault, and leaves earlier texts' definitions as they were.
    // The first text settles whether there is a prelude: by its `#lang` line, and without one,
    // only at the prompt.
    void run(const source& file, mode how, const listener& hooks);

    // The names that are defined, macros and the prelude's included.
    std::vector<std::string> names() const;
    // How many steps all runs have taken. A step gives a function one argument.
    std::uint64_t steps() const;

private:
    struct state;
    std::unique_ptr<state> state_;
};

}  // namespace calc::detail::schlac
