#include "calc/views/compare/compare.hpp"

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

std::vector<std::string_view> sides_with(const row& own, std::span<const row> ours) {
    std::vector<std::string_view> names;
    for (const row& each : ours) {
        const std::string_view name = each.chosen.letrec->name;
        if (each.outcome == own.outcome && !is_stopped(each) && !ranges::contains(names, name))
            names.push_back(name);
    }
    return names;
}

json_line json_of(const row& measured) {
    const auto given = [](bool is_known, auto figure) {
        return is_known ? std::optional(figure) : std::nullopt;
    };
    const bool is_ours = !measured.is_own;
    const auto if_assigned = [&](auto figure) { return given(measured.has_bindings(), figure); };
    json_line line;
    return (measured.problem ? line.failure(*measured.problem) : line.success(measured.value))
        .text("strategy", measured.chosen.letrec->name)
        .text("assignment",
              given(is_ours && measured.has_bindings(), name_of(measured.chosen.assignment)))
        .count("steps", given(is_ours || measured.counted.steps > 0, measured.counted.steps))
        .count("closures", given(is_ours, measured.counted.closures))
        .count("bindings", if_assigned(measured.counted.bindings))
        .count("peak_bindings", if_assigned(measured.counted.peak_bindings))
        .count("knots_collected", given(is_ours, measured.counted.knots_collected))
        .real("seconds", measured.seconds);
}

}  // namespace calc::detail
