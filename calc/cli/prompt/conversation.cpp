#include "calc/cli/prompt/conversation.hpp"

#include "calc/cli/io.hpp"
#include "calc/cli/test/tally.hpp"
#include "calc/core/text.hpp"
#include "calc/session/print_value.hpp"

namespace calc::detail {
namespace {

setup setup_for(const request& settings) {
    return {settings.chosen(), settings.syntax.value_or(syntax_kind::calc)};
}

}  // namespace

conversation::conversation(const request& asked, source_map& sources, const std::atomic<bool>& stop)
    : settings(asked), sources(sources), stop(stop), definitions(setup_for(asked), stop) {}

void conversation::change(const request& wanted) {
    if (wanted.syntax != syntax_kind::schlac) print_notes(definitions.change(setup_for(wanted)));
    settings = wanted;
}

input conversation::typed(std::string_view text) {
    const source& file = sources.add("<prompt>", text);
    return {file, settings.syntax ? *settings.syntax : detect_syntax(file, definitions.defined())};
}

program conversation::read(const input& given) const {
    return read_and_warn(given, sources, definitions.defined());
}

void conversation::run(const input& given) {
    if (given.syntax == syntax_kind::schlac) return run_schlac(given.file);
    const auto show = [&](session& running, const full_term& t) {
        print_answer(print_value(running.evaluate(t), given.syntax, t.where));
    };
    definitions.on_warning = warn_once(sources);
    print_notes(definitions.run(read(given), setup(settings.chosen(), given.syntax), show));
}

void conversation::run_schlac(const source& file) {
    if (!in_schlac()) {
        settings.syntax = syntax_kind::schlac;
        print_note("the syntax is now schlac; `:syntax auto` goes back to the calculator");
    }
    if (!schlac_) schlac_.emplace(settings.chosen().bounds, &stop);
    tally results(sources, settings.json);
    const auto count_test = [&](const schlac::test_result& test) {
        if (test.problem && stop) throw fault(*test.problem);
        if (test.passed) return results.pass(test.where);
        if (test.problem) return results.fail(test.where, test.expected, *test.problem);
        results.fail(test.where, test.expected, test.actual);
    };
    schlac_->run(
        file, schlac::mode::prompt,
        {.test_ends = count_test, .value = [&](const std::string& value) { print_answer(value); }});
    if (results.count() > 0) results.finish();
}

void conversation::print_answer(std::string_view answer) const {
    print(settings.json ? json_line().success(answer).str() : printable(answer) + "\n");
    flush_output();
}

void conversation::print_notes(const workspace::notes& said) {
    for (const std::string& each : said) print_note(each);
}

std::vector<std::string> conversation::names() {
    if (in_schlac() && schlac_) return schlac_->names();
    if (in_schlac()) {
        // The first text may yet be a file that wants no prelude, so this one is not kept.
        schlac::interpreter with_prelude(limits{});
        with_prelude.run(sources.add("<prompt>", ""), schlac::mode::prompt, {});
        return with_prelude.names();
    }
    std::vector<std::string> spelt;
    for (const name var : definitions.names()) spelt.emplace_back(var.text());
    return spelt;
}

}  // namespace calc::detail
