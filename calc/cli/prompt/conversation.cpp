#include "calc/cli/prompt/conversation.hpp"

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/cli/prompt/entry.hpp"
#include "calc/course/test/tally.hpp"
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

std::string conversation::in_full(const std::string& entry) const {
    const bool is_joined = !open_definition_.empty() && !in_schlac() && goes_on(entry);
    return is_joined ? open_definition_ + "\n" + entry : entry;
}

void conversation::enter(const std::string& entry) {
    const std::string text = in_full(entry);
    const input given = typed(text);
    if (given.syntax == syntax_kind::schlac) return run_schlac(given.file);
    program whole = read(given);
    std::vector<name> bound;
    for (const phrase& each : whole.phrases) {
        if (!each.is_definition) continue;
        for (const name var : names_defined(each.term)) bound.push_back(var);
    }
    const bool replaces = std::exchange(is_in_force_, false) && text != entry;
    const phrase& last = whole.phrases.back();
    const bool stays_open = last.is_definition && !trim(text).ends_with(";;");
    open_definition_ = stays_open ? given.file.text_of(last.where) : "";

    const phrase* withdrawn = replaces ? &definitions.withdraw() : nullptr;
    try {
        run(std::move(whole), given.syntax);
    } catch (const fault&) {
        if (withdrawn != nullptr && !stop) run(program{{*withdrawn}, {}}, given.syntax);
        throw;
    }
    is_in_force_ = stays_open;
    if (replaces && definitions.may_have_effects())
        print_note("the definition ran again, with any effects that it has");
    if (settings.json) return;
    for (const std::string& line : definitions.bindings(bound, given.syntax, terminal_width()))
        print(line + "\n");
}

void conversation::run(const input& given) {
    if (given.syntax == syntax_kind::schlac) return run_schlac(given.file);
    run(read(given), given.syntax);
}

void conversation::run(program whole, syntax_kind syntax) {
    const auto show = [&](session& running, const full_term& t) {
        const object value = running.evaluate(t);
        print_answer(print_value(value, syntax, t.where));
        note_partial_call(running, value, t);
    };
    definitions.on_warning = warn_once(sources);
    print_notes(definitions.run(std::move(whole), setup(settings.chosen(), syntax), show));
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
