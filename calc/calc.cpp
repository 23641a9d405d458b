#include "calc/calc.hpp"

#include "calc/session/session.hpp"

namespace calc {

result run(std::string_view text, const options& chosen) {
    result outcome;
    detail::source_map sources;
    try {
        const detail::source& file = sources.add("", text);
        const detail::setup setup(chosen, chosen.syntax.value_or(detect_syntax(file)));
        const detail::program whole = read_program(file, setup.syntax);
        detail::session running(setup);
        running.check(whole);
        for (const detail::phrase& each : whole.phrases) {
            if (auto printed = running.run(each)) outcome.values.push_back(std::move(*printed));
        }
    } catch (const detail::fault& problem) {
        outcome.error = sources.located(problem);
    }
    return outcome;
}

std::string_view version() { return CALC_VERSION; }

}  // namespace calc
