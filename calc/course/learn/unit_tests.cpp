#include "calc/course/learn/unit_tests.hpp"

#include <fmt/format.h>

#include <cstring>
#include <range/v3/algorithm/find.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/process.hpp"

namespace calc::detail {
namespace {

constexpr std::uint64_t most_bytes_for_tests = std::uint64_t{1} << 30;

using text_lines = std::vector<std::string>;

// Undoes Catch2's wrapping, which breaks a line at a space or beside a bracket.
std::string unwrapped_lines(text_lines::const_iterator line, text_lines::const_iterator end) {
    std::string text;
    for (; line != end; ++line) {
        const bool is_joined = text.empty() || text.find_last_of("([{-") == text.size() - 1 ||
                               trim(*line).find_first_of(")]},;") == 0;
        text += (is_joined ? "" : " ") + std::string(trim(*line));
    }
    return text;
}

// Catch2 shows `Int 102 == Int 3`. The student's side is the one that calls their code.
void label_the_sides(text_lines& failure) {
    const auto heading = ranges::find(failure, "with expansion:");
    if (heading == failure.end()) return;
    auto first = heading;
    auto end = heading + 1;
    while (first != failure.begin() && (first - 1)->starts_with(' ')) --first;
    while (end != failure.end() && end->starts_with(' ')) ++end;
    const std::string check = unwrapped_lines(first, heading);
    const std::string values = unwrapped_lines(heading + 1, end);
    const std::string_view between =
        check.find("_THROWS_WITH(") != std::string::npos ? " equals: " : " == ";
    const std::size_t middle = values.find(between);
    if (middle == std::string::npos || check.find("_FALSE(") != std::string::npos) return;

    const std::size_t equals = check.find("==");
    const bool is_on_left = check.find("eval(") < equals;
    const bool is_on_right = check.find("eval(", equals) != std::string::npos;
    std::string yours = values.substr(0, middle);
    std::string other = values.substr(middle + between.size());
    if (is_on_right && !is_on_left) std::swap(yours, other);
    const char* const label = is_on_left && is_on_right ? "and yours: " : "expected:  ";
    failure.insert(failure.erase(heading, end), {"yours:     " + yours, label + other});
}

// What the student printed and what Catch2 says of the failure, less its rules and totals.
std::string failure_in(std::string_view output) {
    text_lines printed;
    text_lines failure;
    bool in_banner = false;
    int rules = 0;
    for (const std::string_view line : split(output, '\n')) {
        if (line.starts_with("=====") && rules > 0) break;
        in_banner = in_banner || line.starts_with("~~~~~");
        if (line.starts_with("-----") && in_banner) ++rules;
        if (line.empty() || line.starts_with("-----") || line.starts_with("Randomness")) continue;
        if (!in_banner) printed.emplace_back(line);
        if (line.starts_with(".....") && !failure.empty())
            failure.pop_back();  // The test's own line.
        else if (rules > 0)
            failure.emplace_back(line);
    }
    label_the_sides(failure);
    std::string text;
    const auto add = [&](const text_lines& lines, std::size_t most) {
        for (std::size_t at = 0; at < lines.size() && at < most; ++at)
            text += "  " + printable(shorten(lines[at], 300)) + "\n";
        if (lines.size() > most) text += "  ...\n";
    };
    add(failure, 24);
    if (!printed.empty()) text += std::string(text.empty() ? "" : "\n") + "Your code printed:\n\n";
    add(printed, 10);
    return text;
}

std::optional<std::string> heading_for(const ended_process& run) {
    if (run.how == ended_process::out_of_time)
        return "A test was stopped, as it did not end. Is there an endless loop?";
    if (run.how == ended_process::flooded) return "A test was stopped, as its output did not end.";
    if (run.how == ended_process::out_of_memory)
        return "A test was stopped, as it used more than " + in_bytes(most_bytes_for_tests) +
               " of memory.";
    if (run.how == ended_process::killed)
        return fmt::format("A test crashed: {}.", strsignal(run.code));
    // Catch2 ends with its totals. Without them, the exit code is the student's own.
    if (run.out.find("All tests passed (") == std::string::npos &&
        run.out.find("\ntest cases: ") == std::string::npos) {
        return fmt::format(
            "The tests did not finish: the program exited with code {} in the middle of one.\n"
            "Is there a call of std::exit? To report an error, throw an exception.",
            run.code);
    }
    if (run.code != 0) return "A test fails:";
    return std::nullopt;
}

}  // namespace

std::optional<test_failure> failure_of_tests(const std::string& program) {
    const ended_process run = run_process({.words = {program, "--abort", "--order", "decl"},
                                           .merges_streams = true,
                                           .patience = seconds(1.5),
                                           .most_lines = 20'000,
                                           .most_time = seconds(5),
                                           .is_warned = true,
                                           .most_memory = most_bytes_for_tests});
    const auto heading = heading_for(run);
    if (!heading) return std::nullopt;
    const std::string details = failure_in(run.out);
    return test_failure{*heading + (details.empty() ? "\n" : "\n\n") + details,
                        run.how != ended_process::exited && run.how != ended_process::killed};
}

}  // namespace calc::detail
