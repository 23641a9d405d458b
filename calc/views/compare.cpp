#include "calc/views/compare.hpp"

#include <chrono>
#include <range/v3/algorithm/contains.hpp>

#include "calc/session/print_value.hpp"

namespace calc::detail {

std::vector<setup> setups_to_compare(const setup& base, std::span<const std::string> letrec,
                                     std::optional<assignment_kind> assignment) {
    std::vector<setup> setups;
    for (const strategy& each : strategies()) {
        if (!letrec.empty() && !ranges::contains(letrec, each.name)) continue;
        for (const assignment_kind kind : {assignment_kind::list, assignment_kind::function}) {
            if (assignment && kind != *assignment) continue;
            setup& added = setups.emplace_back(base);
            added.letrec = &each;
            added.assignment = kind;
            if (!each.has_assignment) break;
        }
    }
    return setups;
}

row measure(std::span<const phrase> earlier, const full_term& t, const setup& chosen,
            const source_map& sources, const std::atomic<bool>* stop) {
    using clock = std::chrono::steady_clock;
    row measured{chosen};
    session running(chosen, stop);
    auto start = clock::now();
    const auto elapsed = [&] {
        return std::chrono::duration<double>(clock::now() - start).count();
    };
    try {
        running.catch_up(earlier);
        start = clock::now();
        const object answer = running.evaluate(t);
        measured.seconds = elapsed();
        measured.value = print_value(answer, chosen.syntax, t.where);
        measured.outcome = print_value(answer, chosen.syntax, t.where, closures::alike);
    } catch (const fault& problem) {
        measured.seconds = elapsed();
        measured.problem = sources.located(problem);
        measured.outcome = "error: " + std::string(to_string(problem.kind));
    }
    measured.counted = running.counted();
    return measured;
}

json_line json_of(const row& measured) {
    const auto if_assigned = [&](auto figure) {
        return measured.chosen.letrec->has_assignment ? std::optional(figure) : std::nullopt;
    };
    json_line line;
    return (measured.problem ? line.failure(*measured.problem) : line.success(measured.value))
        .text("strategy", measured.chosen.letrec->name)
        .text("assignment", if_assigned(name_of(measured.chosen.assignment)))
        .count("steps", measured.counted.steps)
        .count("closures", measured.counted.closures)
        .count("bindings", if_assigned(measured.counted.bindings))
        .count("peak_bindings", if_assigned(measured.counted.peak_bindings))
        .count("knots_collected", measured.counted.knots_collected)
        .real("seconds", measured.seconds);
}

}  // namespace calc::detail
