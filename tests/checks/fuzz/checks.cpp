#include "tests/checks/fuzz/checks.hpp"

#include <cstdlib>
#include <iostream>
#include <range/v3/algorithm/none_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/memory/memory.hpp"
#include "calc/engine/letrec/table.hpp"
#include "calc/language/term/stages.hpp"

#if defined(CALC_FUZZING) && !defined(CALC_ADDRESS_SANITIZER)
#error "the heap of small blocks would hide errors from the address sanitizer"
#endif

namespace calc::detail::fuzz {

options chooser::any_options() {
    return {.stage = below(4) == 0 ? stages()[below(stages().size())].number : 0,
            .letrec = std::string(strategies()[below(strategies().size())].name),
            .assignment = below(2) == 0 ? assignment_kind::list : assignment_kind::function,
            .bounds = budget};
}

void require(bool holds, std::string_view promise, std::string_view evidence) {
    if (holds) return;
    std::cerr << "broken promise: " << promise << '\n' << evidence << '\n';
    std::abort();
}

void require_same(std::string_view one, std::string_view other, std::string_view promise) {
    if (one != other) require(false, promise, std::string(one) + "\n--\n" + std::string(other));
}

bool is_utf8(std::string_view text) {
    for (std::size_t at = 0; at < text.size();) {
        if (next_character(text, at) == invalid_character) return false;
    }
    return true;
}

void require_inside(span where, const source& file) {
    const span whole = file.at(0, file.text.size());
    require(whole.begin <= where.begin && where.begin <= where.end && where.end <= whole.end,
            "a span lies inside its text");
}

std::string checked_report(const fault& problem, const source_map& sources) {
    const source* file = sources.locate(problem.where).file;
    require(file != nullptr, "an error has a position", problem.message);
    require(!problem.message.empty(), "an error has a cause");
    require_inside(problem.where, *file);

    const std::string report = sources.report(problem);
    const auto is_control = [](unsigned char c) { return c < ' ' && c != '\n'; };
    require(is_utf8(report) && ranges::none_of(report, is_control),
            "a report is plain UTF-8, which cannot drive a terminal", report);
    return std::string(to_string(problem.kind)) + ": " + report;
}

const source* add_text(source_map& sources, std::string_view bytes) {
    try {
        return &sources.add("input", bytes);
    } catch (const fault& problem) {
        checked_report(problem, sources);
        return nullptr;
    }
}

}  // namespace calc::detail::fuzz
