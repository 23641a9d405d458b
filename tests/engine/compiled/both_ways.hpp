// Runs a program under `compiled`, with or without machine code.
#pragma once

#include <fmt/format.h>

#include "calc/engine/compiled/native/machine_code.hpp"
#include "calc/session/session.hpp"

namespace calc::tests {

using detail::compiled::translation;

// All that can be seen of each phrase. The run goes on after an error, as at the prompt.
inline std::string account_of(const std::string& text, translation how, const limits& bounds = {}) {
    detail::source_map sources;
    const detail::program whole =
        detail::read_program(sources.add("test", text), syntax_kind::calc);
    detail::session running(
        detail::setup({.letrec = "compiled", .bounds = bounds}, syntax_kind::calc));
    const translation usual = std::exchange(detail::compiled::translation_here(), how);
    std::string account;
    for (const detail::phrase& each : whole.phrases) {
        try {
            account += running.run(each).value_or("");
        } catch (const detail::fault& problem) {
            account += sources.report(problem, false);
        }
        if (!each.is_definition)
            account += fmt::format("\n{} steps, {} closures\n", running.counted().steps,
                                   running.counted().closures);
    }
    detail::compiled::translation_here() = usual;
    return account;
}

}  // namespace calc::tests
