// `calc compare`, `calc trace` and `calc diagram`.
#include <fmt/format.h>

#include <filesystem>
#include <range/v3/algorithm/all_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/cli/commands.hpp"
#include "calc/cli/graphviz.hpp"
#include "calc/cli/quantity.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/session/print_value.hpp"
#include "calc/views/compare/compare.hpp"
#include "calc/views/compare/plot.hpp"
#include "calc/views/diagram/diagram.hpp"
#include "calc/views/json_line.hpp"
#include "calc/views/stepper/stepper.hpp"
#include "calc/views/trace/trace.hpp"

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
    const auto [file, syntax, defined] = read_term_source(asked, sources);
    program whole = read_and_warn({file, syntax}, sources, defined);
    subject given{file, take_earlier(whole), last_expression(std::move(whole)),
                  setup_for(asked, syntax, budget)};
    if (defined.constructors.empty()) check_stage(given.t, *given.chosen.stage);
    return given;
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

// The term is a function, and each strategy applies it to each size.
exit_code write_plot(const request& asked, source_map& sources) {
    const bool to_file = *asked.output != "-";
    if (to_file && !asked.output->ends_with(".svg") && !asked.output->ends_with(".SVG"))
        throw std::invalid_argument("the name after --plot must end in .svg");
    check_not_a_program(*asked.output, asked);
    const subject given = read_subject(asked, sources, comparison_budget);
    const auto sizes = asked.sizes.empty() ? read_counts("--sizes", "1..10") : asked.sizes;
    const span where = given.t.where;
    full_term call(Apply<full_term>{full_term(given.t), full_term(Constant{0}, where)}, where);
    std::vector<cost_curve> curves;
    const assignment_kind kind = asked.assignment.value_or(assignment_kind::list);
    for (const setup& each : setups_to_compare(given.chosen, asked.letrec, kind)) {
        cost_curve& curve = curves.emplace_back();
        for (const std::uint64_t size : sizes) {
            call.as<Apply<full_term>>()->t2->form = Constant{size};
            curve.push_back(measure(given.earlier, call, each, sources));
            if (asked.json) print(json_of(curve.back()).count("size", size).str());
            if (curve.back().problem) break;
        }
    }
    if (ranges::all_of(curves,
                       [](const cost_curve& each) { return each[0].problem.has_value(); })) {
        const error& problem = *curves[0][0].problem;
        throw fault(problem.kind, fmt::format("at size {}: {}", sizes[0], problem.message), where,
                    "--plot needs a program whose value is a function of one integer");
    }
    const std::string svg = plot_costs(sizes, curves);
    if (to_file) write_file(*asked.output, svg);
    if (asked.json) print(json_line().success(to_file ? *asked.output : svg).str());
    if (!to_file && !asked.json) print(svg);
    return success;
}

}  // namespace

exit_code compare_command(const request& asked, source_map& sources) {
    if (!asked.rivals.empty()) return find_command(asked, sources);
    if (asked.output) return write_plot(asked, sources);
    const subject given = read_subject(asked, sources, comparison_budget);
    const setup ours(asked.chosen(comparison_budget), given.chosen.syntax);
    std::vector<row> rows;
    for (const setup& each : setups_to_compare(ours, asked.letrec, asked.assignment)) {
        rows.push_back(measure(given.earlier, given.t, each, sources));
        if (asked.json) print(json_of(rows.back()).str());
        flush_output();
    }
    const std::size_t our_rows = rows.size();
    for (const auto& each : asked.own) {
        setup chosen = ours;
        each->take_over(chosen);
        row own = measure(given.earlier, given.t, chosen, sources);
        own.is_own = true;
        own.counts_own_bindings = each->counts_bindings;
        const std::span others = std::span(rows).first(our_rows);
        if (asked.json) print(json_of(own).texts("sides_with", sides_with(own, others)).str());
        rows.push_back(std::move(own));
    }
    if (!asked.json) print(comparison_table(rows));
    if (in_browser) write_file("finding", finding(rows));  // The playground makes its own table.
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
    picture_format(asked.output);  // A wrong ending is refused before the run.
    if (asked.output) check_not_a_program(*asked.output, asked);
    const subject given = read_subject(asked, sources, {});
    session running(given.chosen);
    running.catch_up(given.earlier);
    running.on_warning = warn_once(sources);
    exit_at_limit(running, sources, asked.json);
    if (!asked.own.empty()) running.evaluate(given.t);
    const std::string dot = !asked.own.empty() ? asked.own[0]->picture
                            : asked.step       ? diagram_at_step(running, given.t, *asked.step)
                                               : diagram_of_result(running, given.t);
    deliver_diagram(dot, asked.output, asked.json);
    flush_output();
    if (!asked.step && asked.own.empty() && !has_arrows(dot)) {
        print_note(
            "this value points to nothing; `--step N` draws the assignment at step N of "
            "`calc trace`");
    }
    return success;
}

}  // namespace calc::detail
