// `calc grade --tests`: which of the known mistakes would a file of tests catch?
#include <fmt/format.h>

#include <range/v3/algorithm/find_if.hpp>
#include <range/v3/view/reverse.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/course/grade/grade_command.hpp"
#include "calc/course/model/model.hpp"
#include "calc/course/test/test_files.hpp"
#include "calc/language/term/definitions.hpp"

namespace calc::detail {
namespace {

model_answer run_test(const full_term& t, mistake_kind makes) {
    return run_model(t, {letrec_semantics::closure, makes, 1'000'000, 20'000, false});
}

struct test {
    full_term t;  // Inside the definitions before it.
    span where;
    model_answer right;

    // Passing the limits shows an endless run only if the right run is far short of them.
    bool catches(const mistake& made) const {
        if (!right.is_within_limits) return false;
        const model_answer wrong = run_test(t, made.which);
        return wrong.is_within_limits ? wrong.text != right.text : right.steps <= 2'000;
    }
};

std::vector<test> run_on_ours(const source& file, const request& asked, tally& results) {
    const syntax_kind syntax = detect_syntax(file);
    if (syntax == syntax_kind::schlac || is_course_file(file))
        throw std::invalid_argument("--tests takes a file with `expect:` comments");
    std::vector<full_term> definitions;
    std::vector<test> tests;
    const auto keep = [&](const phrase& each) {
        if (each.is_definition) return definitions.push_back(each.term);
        full_term t = each.term;
        for (full_term outer : definitions | ranges::views::reverse) {
            hole_of(outer) = std::move(t);
            t = std::move(outer);
        }
        model_answer right = run_test(t, mistake_kind::none);
        tests.push_back({std::move(t), each.where, std::move(right)});
    };
    options chosen = asked.chosen(test_budget);
    chosen.stage = 0;  // The stage chooses the mistakes. The tests may use any form.
    try {
        test_expectations(file, setup(chosen, syntax), results, nullptr, keep);
    } catch (const fault& problem) {
        results.stop_file(problem);
    }
    return tests;
}

}  // namespace

exit_code grade_tests_command(const request& asked, source_map& sources) {
    tally results(sources, asked.json);
    const std::vector<test> tests =
        run_on_ours(load_source(asked.paths[0], sources), asked, results);
    if (results.finish() != success) {
        if (!asked.json)
            print("The tests must all pass on our evaluator before they are graded.\n");
        return program_error;
    }
    std::size_t caught = 0;
    std::size_t missed = 0;
    for (const mistake& each : mistakes()) {
        if (asked.stage != 0 && each.stage > asked.stage) continue;
        const auto catcher = ranges::find_if(tests, [&](const test& t) { return t.catches(each); });
        const bool is_caught = catcher != tests.end();
        ++(is_caught ? caught : missed);
        if (asked.json) {
            print(json_line().text("mistake", each.name).flag("caught", is_caught).str());
        } else if (is_caught) {
            print(fmt::format("caught  {:<23}by {}\n", each.name, sources.label(catcher->where)));
        } else {
            print(fmt::format("MISSED  {:<23}see {}\n{}", each.name, each.chapter,
                              wrapped(each.explanation, 8, 98)));
        }
    }
    print(asked.json ? json_line()
                           .flag("ok", missed == 0)
                           .count("caught", caught)
                           .count("missed", missed)
                           .str()
                     : fmt::format("{} caught, {} missed\n", caught, missed));
    return missed == 0 ? success : program_error;
}

}  // namespace calc::detail
