#include "calc/cli/commands.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <range/v3/algorithm/all_of.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/learn/learn_command.hpp"
#include "calc/course/test/test_files.hpp"
#include "calc/language/syntax/cpp/print_cpp.hpp"
#include "calc/language/term/fields.hpp"
#include "calc/session/print_value.hpp"
#include "calc/session/session.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {
namespace {

void print_answer(std::string_view answer, bool json) {
    print(json ? json_line().success(answer).str() : printable(answer) + "\n");
    flush_output();
}

exit_code run_schlac(const source& file, const request& asked, source_map& sources) {
    check_schlac_options(asked);
    tally results(sources, asked.json);
    test_schlac(file, asked.chosen().bounds, results, nullptr,
                [&](const std::string& value) { print_answer(value, asked.json); });
    return results.count() == 0 ? success : results.finish();
}

// If so, the sound strategies all give the same answers.
bool every_letrec_binds_a_lambda(const program& whole) {
    const auto is_lambda = [](const full_term& t) { return t.as<Lambda<full_term>>() != nullptr; };
    std::vector<const full_term*> waiting;
    waiting.reserve(whole.phrases.size());
    for (const phrase& each : whole.phrases) waiting.push_back(&each.term);
    while (!waiting.empty()) {
        const full_term& t = *waiting.back();
        waiting.pop_back();
        if (const auto* one = t.as<Letrec<full_term>>(); one != nullptr && !is_lambda(*one->t1))
            return false;
        if (const auto* group = t.as<Letrec_And<full_term>>()) {
            for (const auto& each : group->bindings) {
                if (!is_lambda(*each.t1)) return false;
            }
        }
        for_each_subterm(t, [&](const full_term& part) { waiting.push_back(&part); });
    }
    return true;
}

exit_code run_command(const request& asked, source_map& sources) {
    const auto [file, syntax, defined] = read_source(asked, sources);
    if (syntax == syntax_kind::schlac) return run_schlac(file, asked, sources);
    const program whole = read_and_warn({file, syntax}, sources, defined);
    const setup chosen = setup_for(asked, syntax);
    session running(chosen);
    running.check(whole);
    // The playground looks for this file if the browser's stack runs out.
    if (in_browser && chosen.letrec->is_sound && every_letrec_binds_a_lambda(whole))
        write_file("compiled-agrees", "");
    for (const auto& own : asked.own) {
        for (const phrase& each : whole.phrases) own->check(each.term);
    }
    running.foresee(whole);
    running.on_warning = warn_once(sources);
    exit_at_limit(running, sources, asked.json);
    for (const phrase& each : whole.phrases) {
        if (each.is_definition) {
            running.define(each.term);
            continue;
        }
        const object value = running.evaluate(each.term);
        print_answer(print_value(value, syntax, each.term.where), asked.json);
        if (&each == &whole.phrases.back()) note_partial_call(running, value, each.term);
    }
    if (ranges::all_of(whole.phrases, &phrase::is_definition))
        print_note("there are only definitions; put `;;` or `in` before an expression");
    return success;
}

exit_code parse_command(const request& asked, source_map& sources) {
    if (asked.to == syntax_kind::schlac)
        throw std::invalid_argument("--to takes ocaml, calc, flang or cpp");
    const auto [file, syntax, defined] = read_term_source(asked, sources);
    const full_term t = last_expression(read_and_warn({file, syntax}, sources, defined));
    check_stage(t, *setup(asked.chosen(), syntax).stage);
    const std::string text = asked.to_cpp ? print_cpp(t) : print_term(t, asked.to);
    if (asked.json || is_terminal(stdout)) {
        print_answer(text, asked.json);
    } else {
        print(text + "\n");  // It must read back as it is.
    }
    return success;
}

exit_code stages_command(const request& asked, source_map& /*sources*/) {
    for (const stage_entry& each : stages()) {
        print(asked.json ? json_line()
                               .count("stage", each.number)
                               .text("name", each.name)
                               .text("summary", each.summary)
                               .str()
                         : fmt::format("{}  {:<10}  {}\n", each.number, each.name, each.summary));
    }
    return success;
}

exit_code strategies_command(const request& asked, source_map& /*sources*/) {
    for (const strategy& each : strategies()) {
        print(asked.json ? json_line().text("name", each.name).text("summary", each.summary).str()
                         : fmt::format("{:<17}  {}\n", each.name, each.summary));
    }
    return success;
}

}  // namespace

std::span<const command> commands() {
    static constexpr std::array table{
        command{"run", run_command, takes::source, "Print the value of each expression",
                "calc run --stage 2 -e 'if iszero 0 then 1 else 2'"},
        command{"parse", parse_command, takes::source, "Print the term",
                "calc parse --to ocaml -e 'let x = 1 in x + 2'"},
        command{"compare", compare_command, takes::source,
                "Run under every letrec strategy, side by side",
                "calc compare --letrec cyclic,backpatch -e 'letrec x = x in x'"},
        command{"trace", trace_command, takes::source, "Show the evaluation, step by step",
                "calc trace --calls -e 'letrec f n = if n = 0 then 1 else n * f (n - 1) in f 2'"},
        command{"diagram", diagram_command, takes::source,
                "Draw the assignments and closures behind the value",
                "calc diagram --letrec cyclic -o knot.svg -e 'letrec f n = f n in f'"},
        command{"type", type_command, takes::source, "Print the type of each phrase",
                "calc type -e 'let twice f x = f (f x)'"},
        command{"test", test_command, takes::paths, "Run the tests in files and folders",
                "calc test --stage 4 homework/"},
        command{"learn", learn_command, takes::its_own, "Write your own evaluator, in a workbook",
                "calc learn --watch"},
        command{"grade", grade_command, takes::its_own, "Test an evaluator against ours",
                "calc grade --stage 3 -- python3 mine.py"},
        command{"stages", stages_command, takes::nothing, "List the stages", "calc stages"},
        command{"strategies", strategies_command, takes::nothing, "List the letrec strategies",
                "calc strategies"},
    };
    return table;
}

void exit_at_limit(session& running, const source_map& sources, bool json) {
    if (in_browser) return;  // There is no process to end.
    running.on_memory_limit([&sources, json](const fault& problem) {
        const exit_code code = report(problem, sources, json);
        flush_output();
        std::_Exit(code);
    });
}

void note_partial_call(const session& running, object value, const full_term& t) {
    if (!is_terminal(stderr)) return;
    if (const std::string hint = running.hint_for(value, t); !hint.empty())
        complain("hint: " + hint + "\n");
}

}  // namespace calc::detail
