// `calc compare`, `calc trace` and `calc diagram`.
#include <algorithm>
#include <filesystem>
#include <range/v3/algorithm/transform.hpp>

#include "calc/cli/commands.hpp"
#include "calc/cli/graphviz.hpp"
#include "calc/cli/io.hpp"
#include "calc/core/text.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/compare.hpp"
#include "calc/views/diagram.hpp"
#include "calc/views/json_line.hpp"
#include "calc/views/stepper/stepper.hpp"
#include "calc/views/trace.hpp"

namespace calc::detail {
namespace {

// The term that a view works on.
struct subject {
    const source& file;
    std::vector<phrase> earlier;
    full_term t;
    setup chosen;
};

subject read_subject(const request& asked, source_map& sources, limits budget) {
    const auto [file, syntax] = read_term_source(asked, sources);
    program whole = read_and_warn({file, syntax}, sources);
    subject given{file, take_earlier(whole), last_expression(std::move(whole)),
                  setup(asked.chosen(budget), syntax)};
    check_stage(given.t, *given.chosen.stage);
    return given;
}

// "dot", "svg" or "png".
std::string picture_format(const std::optional<std::string>& path) {
    if (!path || *path == "-") return "dot";
    std::string ending = std::filesystem::path(*path).extension();
    ranges::transform(ending, ending.begin(), [](unsigned char c) { return std::tolower(c); });
    if (ending == ".svg" || ending == ".png") return ending.substr(1);
    if (ending == ".dot" || ending == ".gv") return "dot";
    throw std::invalid_argument("the name after -o must end in .svg, .png or .dot, and " +
                                backquoted(*path) + " does not");
}

// Taking --html for a flag with no value would otherwise cost the user a program.
void check_not_a_program(const std::string& output, const request& asked) {
    std::error_code ignored;
    const bool is_source =
        !asked.paths.empty() && std::filesystem::equivalent(output, asked.paths[0], ignored);
    if (!is_source && !has_program_ending(output)) return;
    throw std::invalid_argument("the output would be written over the program " +
                                backquoted(output) + "; name the file to write, as in " +
                                (asked.command == "trace" ? "`--html steps.html`" : "`-o a.svg`"));
}

// The page is written even if a run fails. One that fails beside one that does not is a finding.
exit_code write_stepper_page(const request& asked, source_map& sources) {
    check_not_a_program(*asked.output, asked);
    const subject given = read_subject(asked, sources, stepper_budget);
    std::vector<setup> runs{given.chosen};
    if (asked.letrec.size() > 1) {
        options second = asked.chosen(stepper_budget);
        second.letrec = asked.letrec[1];
        runs.emplace_back(second, given.chosen.syntax);
    }
    const stepper_page page = make_stepper_page(given.earlier, given.t, given.file, runs);
    const bool to_file = *asked.output != "-";
    if (to_file) write_file(*asked.output, page.html);
    if (!to_file && !asked.json) print(page.html);
    if (page.faults.size() == runs.size()) return report(page.faults.front(), sources, asked.json);
    if (asked.json) print(json_line().success(to_file ? *asked.output : page.html).str());
    return success;
}

}  // namespace

exit_code compare_command(const request& asked, source_map& sources) {
    if (!asked.rivals.empty()) return find_command(asked, sources);
    const subject given = read_subject(asked, sources, comparison_budget);
    std::vector<row> rows;
    for (const setup& each : setups_to_compare(given.chosen, asked.letrec, asked.assignment)) {
        rows.push_back(measure(given.earlier, given.t, each, sources));
        if (asked.json) print(json_of(rows.back()));
        flush_output();
    }
    if (!asked.json) print(comparison_table(rows));
    return success;
}

exit_code trace_command(const request& asked, source_map& sources) {
    if (asked.output) return write_stepper_page(asked, sources);
    const subject given = read_subject(asked, sources, trace_budget(asked.calls_only, asked.json));
    session running(given.chosen);
    running.catch_up(given.earlier);
    running.on_warning = warn_once(sources);
    const trace_style style{asked.json ? 200 : terminal_width(), asked.calls_only, asked.json,
                            asked.max_lines.value_or(usual_trace_lines)};
    const object result = trace(running, given.t, sources, style, print);
    if (asked.json)
        print(json_line().success(print_value(result, given.chosen.syntax, given.t.where)).str());
    return success;
}

exit_code diagram_command(const request& asked, source_map& sources) {
    const std::string format = picture_format(asked.output);
    if (asked.output) check_not_a_program(*asked.output, asked);
    const subject given = read_subject(asked, sources, {});
    session running(given.chosen);
    running.catch_up(given.earlier);
    running.on_warning = warn_once(sources);
    exit_at_limit(running, sources, asked.json);
    const std::string dot = asked.step ? diagram_at_step(running, given.t, *asked.step)
                                       : diagram_of_result(running, given.t);
    const bool to_file = asked.output && *asked.output != "-";
    if (to_file)
        write_file(*asked.output, format == "dot" ? dot : render_with_graphviz(dot, format));
    if (asked.json) {
        print(json_line().success(to_file ? *asked.output : dot).str());
    } else if (!to_file) {
        print(dot);
    }
    return success;
}

}  // namespace calc::detail
