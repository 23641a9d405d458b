// What an evaluator made of one program.
#pragma once

#include <string>

#include "calc/base/core/sum.hpp"

namespace calc::detail {

// clang-format off
struct gave_value { std::string text; };  // A number, true, false or <closure>.
struct gave_error { std::string words; };
struct exited { std::string words; };   // A file's `eval` called `exit`, which counts as an error.
struct aborted { std::string words; };  // So does an uncaught exception, which ends the process.
struct crashed { std::string words; };  // By a signal, or by passing the cap on its memory.
struct hung {};
// clang-format on

struct reply : variant<gave_value, gave_error, exited, aborted, crashed, hung> {
    using sum = variant;
    using sum::sum;

    template <class... kinds>
    bool is() const {
        return (holds_alternative<kinds>(*this) || ...);
    }
    bool is_error() const { return is<gave_error, exited, aborted>(); }
    bool ended_the_process() const { return !is<gave_value, gave_error>(); }

    // `expected` is a value, or "error" for any error.
    bool agrees_with(const std::string& expected) const {
        return is<gave_value>() ? text() == expected : is_error() && expected == "error";
    }

    // As a report shows it.
    std::string text() const {
        if (const auto* value = get_if<gave_value>(this)) return value->text;
        return is<hung>() ? "hang" : is<aborted, crashed>() ? "crash" : "error";
    }
    std::string remark() const {
        return match(
            static_cast<const sum&>(*this), [](const gave_value&) { return std::string(); },
            [](const hung&) { return std::string("no answer, so it was stopped"); },
            [](const auto& other) { return other.words; });
    }
};

}  // namespace calc::detail
