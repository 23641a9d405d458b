#include "calc/calc.hpp"

#include <stdexcept>

#include "calc/base/core/headroom.hpp"
#include "calc/schlac/schlac.hpp"
#include "calc/session/session.hpp"
#include "calc/session/typing.hpp"

namespace calc {
namespace {

// Has `work` fill in an outcome from the text. An error in the program becomes part of that.
template <class outcome_type>
outcome_type outcome_of(std::string_view text, const options& chosen, auto work) {
    outcome_type outcome;
    detail::source_map sources;
    try {
        const detail::source& file = sources.add("", text);
        work(file, detail::setup(chosen, chosen.syntax.value_or(detect_syntax(file))), outcome);
    } catch (const detail::fault& problem) {
        outcome.error = sources.located(problem);
    } catch (const std::bad_alloc&) {
        outcome.error = error(error_kind::limit, detail::memory_used_up);
    }
    return outcome;
}

void run_into(const detail::source& file, const detail::setup& setup, result& outcome) {
    if (setup.syntax == syntax_kind::schlac) {
        const auto count = [&](const detail::schlac::test_result& test) {
            ++(test.passed ? outcome.tests_passed : outcome.tests_failed);
        };
        const auto keep = [&](const std::string& printed) { outcome.values.push_back(printed); };
        detail::schlac::interpreter(setup.bounds)
            .run(file, detail::schlac::mode::file, {.test_ends = count, .value = keep});
        return;
    }
    const detail::program whole = read_program(file, setup.syntax);
    detail::session running(setup);
    running.check(whole);
    running.foresee(whole);
    for (const detail::phrase& each : whole.phrases) {
        if (auto printed = running.run(each)) outcome.values.push_back(std::move(*printed));
    }
}

void infer_into(const detail::source& file, const detail::setup& setup, typing& outcome) {
    if (setup.syntax == syntax_kind::schlac) throw std::invalid_argument("Schlac has no types");
    const detail::program whole = read_program(file, setup.syntax);
    infer_with_hints(whole, setup, [&](std::string_view var, const std::string& type) {
        outcome.types.push_back({std::string(var), type});
    });
}

}  // namespace

result run(std::string_view text, const options& chosen) {
    return outcome_of<result>(text, chosen, run_into);
}

typing infer_types(std::string_view text, const options& chosen) {
    return outcome_of<typing>(text, chosen, infer_into);
}

std::string_view version() { return CALC_VERSION; }

}  // namespace calc
