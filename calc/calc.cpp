#include "calc/calc.hpp"

#include <stdexcept>

#include "calc/core/headroom.hpp"
#include "calc/schlac/schlac.hpp"
#include "calc/session/session.hpp"
#include "calc/types/infer.hpp"

namespace calc {

result run(std::string_view text, const options& chosen) {
    result outcome;
    detail::source_map sources;
    try {
        const detail::source& file = sources.add("", text);
        const detail::setup setup(chosen, chosen.syntax.value_or(detect_syntax(file)));
        if (setup.syntax == syntax_kind::schlac) {
            const auto count = [&](const detail::schlac::test_result& test) {
                ++(test.passed ? outcome.tests_passed : outcome.tests_failed);
            };
            const auto keep = [&](const std::string& printed) {
                outcome.values.push_back(printed);
            };
            detail::schlac::interpreter(chosen.bounds)
                .run(file, detail::schlac::mode::file, {.test_ends = count, .value = keep});
            return outcome;
        }
        const detail::program whole = read_program(file, setup.syntax);
        detail::session running(setup);
        running.check(whole);
        running.foresee(whole);
        for (const detail::phrase& each : whole.phrases) {
            if (auto printed = running.run(each)) outcome.values.push_back(std::move(*printed));
        }
    } catch (const detail::fault& problem) {
        outcome.error = sources.located(problem);
    } catch (const std::bad_alloc&) {
        outcome.error = error(error_kind::limit, detail::memory_used_up);
    }
    return outcome;
}

typing infer_types(std::string_view text, const options& chosen) {
    typing outcome;
    detail::source_map sources;
    try {
        const detail::source& file = sources.add("", text);
        const detail::setup setup(chosen, chosen.syntax.value_or(detect_syntax(file)));
        if (setup.syntax == syntax_kind::schlac) throw std::invalid_argument("Schlac has no types");
        const detail::program whole = read_program(file, setup.syntax);
        for (const detail::phrase& each : whole.phrases) check_stage(each.term, *setup.stage);
        infer_program(whole, [&](std::string_view var, const std::string& type) {
            outcome.types.push_back({std::string(var), type});
        });
    } catch (const detail::fault& problem) {
        outcome.error = sources.located(problem);
    } catch (const std::bad_alloc&) {
        outcome.error = error(error_kind::limit, detail::memory_used_up);
    }
    return outcome;
}

std::string_view version() { return CALC_VERSION; }

}  // namespace calc
