#include "calc/cli/prompt/prompt_commands.hpp"

#include <cstdlib>
#include <range/v3/algorithm/all_of.hpp>
#include <range/v3/algorithm/find.hpp>
#include <range/v3/algorithm/sort.hpp>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/cli/graphviz.hpp"
#include "calc/cli/prompt/settings.hpp"
#include "calc/cli/quantity.hpp"
#include "calc/views/compare/compare.hpp"
#include "calc/views/diagram/diagram.hpp"
#include "calc/views/trace/trace.hpp"

namespace calc::detail {
namespace {

void show_term(std::string_view text, conversation& talk) {
    const full_term t = last_expression(talk.read(talk.typed(text)));
    check_stage(t, *talk.definitions.chosen().stage);
    talk.print_answer(print_term(t, syntax_kind::ocaml));
}

void show_types(std::string_view text, conversation& talk) {
    const input given = talk.typed(text);
    print_types(talk.read(given), setup(talk.settings.chosen(), given.syntax), talk.settings.json,
                talk.definitions.phrases());
}

// Hands each expression of the text to `show`, under the definitions so far.
void view(std::string_view command, std::string_view text, conversation& talk,
          const std::function<void(session&, const full_term&)>& show) {
    const input given = talk.typed(text);
    program whole = talk.read(given);
    if (ranges::all_of(whole.phrases, &phrase::is_definition)) {
        throw std::invalid_argument(backquoted(command) +
                                    " needs an expression, and this is a definition");
    }
    conversation::print_notes(
        talk.definitions.run(std::move(whole), setup(talk.settings.chosen(), given.syntax), show));
}

void show_diagram(std::string_view text, conversation& talk) {
    const view_options asked = take_options(text);
    if (asked.calls_only) throw std::invalid_argument("`--calls` goes with `:trace`");
    const auto path = asked.output ? std::optional(path_meant(*asked.output)) : std::nullopt;
    picture_format(path);  // A wrong ending is refused before the run.
    view(":diagram", text, talk, [&](session& running, const full_term& t) {
        const std::string dot = asked.step
                                    ? diagram_at_step(running, t, read_count("--step", *asked.step))
                                    : diagram_of_result(running, t);
        deliver_diagram(dot, path, talk.settings.json);
        if (!path) print_note("`:diagram -o FILE.svg EXPR` makes a picture of this");
    });
}

void show_trace(std::string_view text, conversation& talk) {
    constexpr std::size_t most_lines = 10'000;
    const view_options asked = take_options(text);
    if (asked.output || asked.step) throw std::invalid_argument("`:trace` takes only `--calls`");
    const auto show = [&](session& running, const full_term& t) {
        std::size_t lines = 0;
        const auto write = [&](std::string_view line) {
            if (++lines > most_lines && !talk.settings.max_steps) {
                throw fault(error_kind::limit,
                            "the trace passed the limit of " + with_commas(most_lines) + " lines",
                            t.where, "trace a smaller case, or use `:trace --calls`");
            }
            print(line);
        };
        trace(running, t, talk.sources, {terminal_width(), asked.calls_only, talk.settings.json},
              write);
    };
    view(":trace", text, talk, show);
}

void show_comparison(std::string_view text, conversation& talk) {
    const input given = talk.typed(text);
    const full_term t = talk.definitions.inside_definitions(talk.read(given));
    const setup base(talk.settings.chosen(comparison_budget), given.syntax);
    check_stage(t, *base.stage);
    std::vector<row> rows;
    for (const setup& each : setups_to_compare(base, {}, std::nullopt)) {
        rows.push_back(measure({}, t, each, talk.sources, &talk.stop));
        if (talk.stop) return;
        if (talk.settings.json) print(json_of(rows.back()).str());
    }
    if (!talk.settings.json) print(comparison_table(rows));
    if (talk.definitions.boxes_changed())
        print_note(
            "each row ran the definitions again, so boxes and variables had their first contents");
}

void show_definitions(std::string_view /*nothing*/, conversation& talk) {
    if (talk.in_schlac()) {  // Its values are lazy, so there are only names to show.
        std::vector<std::string> names = talk.names();
        ranges::sort(names);
        std::string listed;
        for (const std::string& each : names) listed += printable(each) + " ";
        return print(wrapped(trim(listed), 0, terminal_width()));
    }
    const auto lines = talk.definitions.listing(talk.settings.syntax.value_or(syntax_kind::calc),
                                                terminal_width());
    for (const std::string& line : lines) print(line + "\n");
    if (lines.empty()) print("nothing is defined\n");
}

void load(std::string_view written, conversation& talk) {
    const std::string path = path_meant(written);
    if (path == "-") throw std::invalid_argument("`:load` needs the name of a file");
    const source& file = load_source(path, talk.sources);
    syntax_kind syntax = detect_syntax(file);
    if (syntax == syntax_kind::calc && talk.in_schlac() && !path.ends_with(".calc"))
        syntax = syntax_kind::schlac;
    if (talk.in_schlac() && syntax != syntax_kind::schlac)
        throw std::invalid_argument(backquoted(path) + " is not Schlac; use `:syntax auto` first");
    talk.run({file, syntax});
}

void show_help(std::string_view /*nothing*/, conversation& /*talk*/) {
    print("Type an expression, such as 1 + 2, or a definition, such as let x = 1.\n");
    for (const prompt_command& each : prompt_commands()) {
        print("  " + pad(std::string(each.name) + " " + std::string(each.argument), 22) +
              std::string(each.summary) + "\n");
    }
    print(
        "An unfinished entry goes on at the next line, until two empty lines or a command.\n"
        "Tab completes a name. Ctrl-C drops an entry or stops a run, and Ctrl-D leaves.\n");
}

void quit(std::string_view /*nothing*/, conversation& talk) { talk.finished = true; }

[[noreturn]] void no_such_command(std::string_view word) {
    const words known = names_in(prompt_commands());
    std::string guess = suggestion(word, known);
    for (const std::string_view each : known) {
        if (guess.empty() && word.size() > 1 && each.starts_with(word))
            guess = "did you mean " + backquoted(each) + "?";
    }
    throw std::invalid_argument("there is no command " + backquoted(word) + "; " +
                                (guess.empty() ? "`:help` lists them" : guess));
}

}  // namespace

std::span<const prompt_command> prompt_commands() {
    static constexpr prompt_command table[] = {
        {":stage", "[STAGE]", "Show or choose the stage", set_stage, false, stage_choices},
        {":letrec", "[STRATEGY]", "Show or choose how letrec works", set_letrec, false,
         letrec_choices},
        {":assignment", "[KIND]", "Show or choose how variables are kept", set_assignment, false,
         assignment_choices},
        {":syntax", "[SYNTAX]", "Show or choose the syntax", set_syntax, true, syntax_choices},
        {":parse", "EXPR", "Print the term", show_term},
        {":trace", "EXPR", "Show the evaluation, step by step; --calls shows less", show_trace},
        {":diagram", "EXPR", "Draw its value; takes -o FILE.svg and --step N", show_diagram},
        {":type", "EXPR", "Print the type, and run nothing", show_types},
        {":compare", "EXPR", "Run under every letrec strategy, side by side", show_comparison},
        {":env", "", "List what is defined", show_definitions, true},
        {":load", "FILE", "Run a file, and keep its definitions", load, true},
        {":help", "", "Show this", show_help, true},
        {":quit", "", "Leave", quit, true},
    };
    return table;
}

const prompt_command* find_prompt_command(std::string_view word) {
    const auto found = ranges::find(prompt_commands(), word, &prompt_command::name);
    return found == prompt_commands().end() ? nullptr : &*found;
}

void perform_at_prompt(const command_call& call, conversation& talk) {
    const prompt_command* named = find_prompt_command(call.name);
    if (named == nullptr) no_such_command(call.name);
    const std::string title = backquoted(named->name);
    if (talk.in_schlac() && !named->works_in_schlac) {
        throw std::invalid_argument(title +
                                    " has no meaning for Schlac, which has no stages, no letrec "
                                    "and a lazy evaluator of its own; `:syntax auto` leaves it");
    }
    if (named->argument.empty() && !call.argument.empty())
        throw std::invalid_argument(title + " takes nothing after it");
    if (call.argument.empty() && !named->argument.empty() && !named->argument.starts_with('['))
        throw std::invalid_argument(title + " needs " + std::string(named->argument) + " after it");
    named->perform(call.argument, talk);
}

std::string path_meant(std::string_view written) {
    if (written.size() >= 2 && written.front() == written.back() &&
        (written.front() == '"' || written.front() == '\''))
        written = written.substr(1, written.size() - 2);
    const char* home = std::getenv("HOME");
    if (home != nullptr && written.starts_with("~/")) return home + std::string(written.substr(1));
    return std::string(written);
}

}  // namespace calc::detail
