#include "calc/course/grade/submission.hpp"

#include <cctype>
#include <range/v3/algorithm/contains.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/setup_error.hpp"
#include "calc/course/grade/marks/marks.hpp"
#include "calc/course/programs/nodes.hpp"
#include "calc/session/session.hpp"

namespace calc::detail {

namespace {

// The grader's programs have names of one letter.
full_term with_letters(full_term t) {
    const std::vector<name> names = names_used(t);
    std::string unused = "zyxwvutsrqponmlkjihgfedcbaZYXWVUTSRQPONMLKJIHGFEDCBA";
    std::erase_if(unused, [&](char letter) { return ranges::contains(names, name(letter)); });
    for (const name var : names) {
        if (var.text().size() == 1 && std::isalpha(static_cast<unsigned char>(var.text()[0])) != 0)
            continue;
        if (unused.empty())
            throw fault(error_kind::limit, "this program has more than 52 names", t.where);
        t = renamed(std::move(t), var, unused[0]);
        unused.erase(0, 1);
    }
    return t;
}

// Each expression, inside the definitions before it. One that cannot be asked is refused.
void read_own_programs(const std::string& path, grading& how) {
    source_map sources;
    try {
        const source& file = load_source(path, sources);
        program earlier;
        for (const phrase& each : read_program(file, detect_syntax(file)).phrases) {
            check_stage(each.term, stages()[how.stage - 1]);
            earlier.phrases.push_back(each);
            if (each.is_definition) continue;
            how.own_programs.push_back(with_letters(last_expression(earlier)));
            earlier.phrases.pop_back();
            if (expected_answer(how, how.own_programs.back())) continue;
            throw fault(
                error_kind::limit, "the grader cannot ask this program", each.where,
                "it must end within 100,000 steps and 2,000 nested calls, keep to 62 bits, have "
                "nothing "
                "that --without leaves out, and without --letrec have only a lambda for a letrec");
        }
    } catch (const fault& problem) {
        throw std::invalid_argument("--programs: " +
                                    std::string(trim(sources.report(problem, false))));
    }
    if (how.own_programs.empty())
        throw std::invalid_argument("--programs: there is no expression in " + backquoted(path));
}

grading options_for(const request& asked, int stage) {
    grading how{.stage = stage, .seed = asked.seed};
    if (asked.timeout) how.timeout = seconds(*asked.timeout);
    for (const std::string& each : asked.without) how.without.insert(feature_named(each));
    if (asked.letrec.empty()) return how;
    how.exactly = semantics_of(asked.letrec[0]);
    if (!how.exactly)
        throw std::invalid_argument("the grader has no model of the strategy " + asked.letrec[0]);
    if (stage < 4) throw std::invalid_argument("--letrec needs stage 4");
    if (!features_to_mark(how).contains(feature::letrec))
        throw std::invalid_argument("--letrec needs the letrec that --without leaves out");
    return how;
}

}  // namespace

grading grading_for(const request& asked, int stage) {
    grading how = options_for(asked, stage);
    if (asked.programs) read_own_programs(*asked.programs, how);
    return how;
}

evaluator evaluator_for(const request& asked, const std::string& path) {
    return asked.evaluator.empty() ? evaluator_in_file(path)
                                   : evaluator_run_by(asked.evaluator, asked.to);
}

std::string_view kind_of_refusal(const file_error& reason) {
    return dynamic_cast<const setup_error*>(&reason) != nullptr ? "setup" : "submission";
}

}  // namespace calc::detail
