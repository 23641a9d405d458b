// The command line's grammar, and its help.
#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>

#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/calc.hpp"
#include "calc/cli/commands.hpp"
#include "calc/cli/quantity.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {
namespace {

constexpr const char* examples = R"(Examples:
  calc -e 'let x = 1 in let y = x + 2 in x * y'
  calc --stage 3 -e 'let twice f x = f (f x) in twice (lambda n -> n * n) 3'
  calc compare -e 'letrec x = x in x'
  calc parse -e 'lambda y -> y - 1'
  calc learn

`calc COMMAND --help` lists the options of a command.
Exit codes: 0 success, 1 an error in the program, 2 wrong usage or a bad file, 3 a limit.)";

// CLI11 reads [a,b] as a list, and gives ++, %% and {} meanings of its own. A mark before such a
// word makes it plain. The mark is a byte that UTF-8 never has.
constexpr char plain_mark = '\xFF';

std::string marked(const std::string& word) {
    const bool is_special = word.starts_with('[') || word.starts_with(plain_mark) || word == "++" ||
                            word == "%%" || word == "{}";
    return is_special ? plain_mark + word : word;
}

std::string unmarked(const std::string& text) {
    return text.starts_with(plain_mark) ? text.substr(1) : text;
}

CLI::Option* add_option(CLI::App& app, const std::string& flag, const std::string& placeholder,
                        const std::string& help,
                        const std::function<void(const std::string&)>& take) {
    return app
        .add_option_function<std::string>(
            flag, [take](const auto& word) { take(unmarked(word)); }, help)
        ->type_name(placeholder)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
}

// Words may come both before a command and after it, and none may be dropped.
void add_paths(CLI::App& app, const std::string& placeholder, const std::string& help,
               request& asked) {
    const auto take = [&](const std::vector<std::string>& words) {
        for (const std::string& word : words) asked.paths.push_back(unmarked(word));
    };
    app.add_option_function<std::vector<std::string>>(placeholder, take, help)->type_name("");
}

void add_source(CLI::App& app, takes input, request& asked) {
    const bool several = input == takes::paths;
    add_paths(app, several ? "PATH" : "SOURCE",
              several ? "Files and folders" : "A file, or - for standard input", asked);
    add_option(app, "-e", "TEXT", "The program itself", [&](const auto& text) {
        if (asked.text) throw std::invalid_argument("give -e only once");
        asked.text = text;
    })->multi_option_policy(CLI::MultiOptionPolicy::Throw);
}

void add_language(CLI::App& app, request& asked) {
    add_option(app, "--stage", "STAGE", "A number or a name from `calc stages` (default: the last)",
               [&](const auto& word) { asked.stage = stage_named(word).number; });
    add_option(app, "--syntax", "SYNTAX", "calc, ocaml, flang or schlac (default: by the file)",
               [&](const auto& word) { asked.syntax = syntax_named(word); });
    add_option(app, "--assignment", "KIND", "list (default) or function",
               [&](const auto& word) { asked.assignment = assignment_named(word); });
    app.add_option("--letrec", asked.letrec, "A name from `calc strategies`")
        ->type_name("STRATEGY")
        ->delimiter(',')
        ->allow_extra_args(false);
    add_option(app, "--max-steps", "N", "Stop after this many steps; 0 is no limit",
               [&](const auto& word) { asked.max_steps = read_count("--max-steps", word); });
    add_option(app, "--max-depth", "N", "Allow this many calls to be waiting to return",
               [&](const auto& word) { asked.max_depth = read_count("--max-depth", word); });
    add_option(app, "--max-memory", "SIZE", "Stop at this much memory, such as 500M or 4G",
               [&](const auto& word) { asked.max_memory = read_size("--max-memory", word); });
}

void add_learn_options(CLI::App& app, request& asked) {
    add_paths(app, "DIR", "The workbook (default: calc-workbook)", asked);
    add_option(app, "--exercise", "N", "Go to this exercise, by its number or name",
               [&](const auto& word) { asked.exercise = word; });
    auto* const watch = app.add_flag("--watch", asked.watches, "Test again at each save");
    auto* const hint =
        app.add_flag("--hint", asked.wants_hint, "Show one more hint")->excludes(watch);
    app.add_flag("--solution", asked.wants_solution, "Show a solution")->excludes(watch, hint);
}

void add_list(CLI::App& app, const std::string& flag, const std::string& help,
              std::vector<std::string>& items) {
    app.add_option(flag, items, help)->type_name("LIST")->delimiter(',')->allow_extra_args(false);
}

void add_marking_options(CLI::App& app, request& asked) {
    add_list(app, "--without", "Ask no program with these features, such as if,type-errors",
             asked.without);
    app.add_flag("--marks", asked.wants_marks, "Judge each feature apart, and give a score");
    add_list(app, "--points", "What features are worth, such as letrec=4,if=2 (default: 1)",
             asked.points);
    add_option(app, "--timeout", "SECONDS", "The time for one submission (default: 60)",
               [&](const auto& word) { asked.timeout = read_seconds("--timeout", word); });
    add_option(app, "--csv", "FILE", "Write the marks for a spreadsheet",
               [&](const auto& path) { asked.csv = path; });
    add_option(app, "--gradescope", "FILE", "Write one submission's results.json",
               [&](const auto& path) { asked.gradescope = path; });
    add_option(app, "--jobs", "N", "Mark this many at once (default: what the machine allows)",
               [&](const auto& word) { asked.jobs = read_count("--jobs", word); });
}

void add_grade_options(CLI::App& app, request& asked) {
    add_paths(app, "FILE", ".hpp, .cpp or .ml files, or a folder; or -- and then a command", asked);
    add_option(app, "--stage", "STAGE", "From 1 to 4 (default: the file's, or 4)",
               [&](const auto& word) { asked.stage = stage_named(word).number; });
    add_option(app, "--letrec", "STRATEGY", "Ask for exactly this strategy's answers",
               [&](const auto& word) { asked.letrec = {word}; });
    add_option(app, "--to", "SYNTAX", "What a command reads: ocaml (default), calc or flang",
               [&](const auto& word) { asked.to = syntax_named(word); });
    add_option(app, "--seed", "N", "Generate other programs", [&](const auto& word) {
        asked.seed = static_cast<unsigned>(read_count("--seed", word));
    });
    add_option(app, "--programs", "FILE", "Ask the programs in this file too",
               [&](const auto& path) {
                   if (path == "-")
                       throw std::invalid_argument("--programs takes a file, and not -");
                   asked.programs = path;
               });
    add_marking_options(app, asked);
    app.add_flag("--tests", asked.grades_tests,
                 "Grade the tests in FILE by the mistakes they catch");
}

void add_own_options(CLI::App& app, std::string_view command, request& asked) {
    if (command == "parse") {
        add_option(app, "--to", "SYNTAX", "ocaml (default), calc, flang or cpp",
                   [&](const auto& word) {
                       asked.to_cpp = word == "cpp";
                       if (!asked.to_cpp) asked.to = syntax_named(word);
                   });
    } else if (command == "compare") {
        app.add_option("--find", asked.rivals,
                       "Find the smallest program on which two strategies differ")
            ->type_name("A,B")
            ->delimiter(',')
            ->allow_extra_args(false);
        add_option(app, "--plot", "FILE", "Draw what a function costs at each size, as SVG",
                   [&](const auto& path) { asked.output = path; })
            ->excludes("--find");
        add_option(app, "--sizes", "LIST", "Its arguments, such as 1,10,100 or 1..10 (the default)",
                   [&](const auto& list) { asked.sizes = read_counts("--sizes", list); })
            ->needs("--plot");
    } else if (command == "test") {
        add_option(app, "--with", "FILE", "Run this file first, and test with its definitions",
                   [&](const auto& path) { asked.with = path; });
    } else if (command == "learn") {
        add_learn_options(app, asked);
    } else if (command == "grade") {
        add_grade_options(app, asked);
    } else if (command == "trace") {
        app.add_flag("--calls", asked.calls_only, "Show only calls and letrec events");
        add_option(app, "--max-lines", "N", "Fold the middle of a longer trace; 0 is no limit",
                   [&](const auto& word) { asked.max_lines = read_count("--max-lines", word); });
        add_option(app, "--html", "FILE", "Write a page to step through; --letrec A,B shows two",
                   [&](const auto& path) { asked.output = path; })
            ->excludes("--calls", "--max-lines");
    } else if (command == "diagram") {
        add_option(app, "-o,--output", "FILE", "Write SVG, PNG or DOT, by the file's ending",
                   [&](const auto& path) { asked.output = path; });
        add_option(app, "--step", "N", "Draw the state at this step of `calc trace`",
                   [&](const auto& word) { asked.step = read_count("--step", word); });
    }
}

bool has_evaluator_option(std::string_view command) {
    return command == "run" || command == "test" || command == "compare" || command == "trace" ||
           command == "diagram";
}

void add_options(CLI::App& app, const command& which, request& asked) {
    if (which.input == takes::source || which.input == takes::paths) {
        add_source(app, which.input, asked);
        add_language(app, asked);
    }
    if (has_evaluator_option(which.name)) {
        const auto take = [&](const std::vector<std::string>& paths) {
            for (const std::string& path : paths) asked.evaluator_files.push_back(unmarked(path));
        };
        app.add_option_function<std::vector<std::string>>(
               "--evaluator", take, "Use your own `eval`, from a .hpp, .cpp or .ml file")
            ->type_name("FILE")
            ->allow_extra_args(false);
    }
    app.add_flag("--json", asked.json, "Print one JSON object a line");
    add_own_options(app, which.name, asked);
}

void check_evaluator_option(const request& asked) {
    const auto refuse = [](const std::string& other) {
        throw std::invalid_argument("--evaluator does not go with " + other);
    };
    if (!asked.command.empty() && !has_evaluator_option(asked.command)) refuse(asked.command);
    if (asked.evaluator_files.size() > 1 && asked.command != "compare")
        refuse("another --evaluator, except in `calc compare`");
    if (asked.step) refuse("--step");
    if (asked.output && asked.command != "diagram")
        refuse(asked.command == "trace" ? "--html" : "--plot");
    if (!asked.rivals.empty()) refuse("--find");
    if (asked.command != "compare" && (!asked.letrec.empty() || asked.assignment))
        refuse("--letrec or --assignment, which choose one of ours");
}

void check(request& asked) {
    if (!asked.evaluator_files.empty()) check_evaluator_option(asked);
    for (auto* list : {&asked.letrec, &asked.rivals, &asked.without, &asked.points}) {
        for (std::string& word : *list) word = unmarked(word);
    }
    for (const std::string& word : asked.letrec) strategy_named(word);
    std::error_code ignored;
    if (asked.command.empty() && !asked.paths.empty() &&
        !std::filesystem::exists(asked.paths[0], ignored)) {
        std::string guess = suggestion(asked.paths[0], names_in(commands()));
        if (asked.paths[0] == "help") guess = "see `calc --help`";
        if (asked.paths[0].find_first_of("+*({=") != std::string::npos)
            guess = "to run it as a program, put -e before it";
        if (!guess.empty())
            throw std::invalid_argument("there is no command or file " +
                                        backquoted(asked.paths[0]) + "; " + guess);
    }
    if (asked.command == "trace" && asked.output) {
        if (asked.letrec.size() > 2)
            throw std::invalid_argument("--letrec takes one or two strategies with --html");
    } else if (asked.letrec.size() > 1 && asked.command != "compare") {
        throw std::invalid_argument("--letrec takes one strategy here");
    }
}

}  // namespace

std::optional<request> read_arguments(int count, const char* const* words) {
    request asked;
    // What comes after `grade ... --` is somebody else's command line.
    const auto* const end = words + count;
    const auto* const dashes = std::find(words, end, std::string_view("--"));
    if (dashes != end && std::count(words, dashes, std::string_view("grade")) > 0) {
        asked.evaluator.assign(dashes + 1, end);
        count = static_cast<int>(dashes - words);
    }
    CLI::App app(
        "A calculator for learning closures and recursion. With no command, it runs SOURCE.",
        "calc");
    app.set_version_flag("--version", "calc " + std::string(version()));
    app.require_subcommand(0, 1);
    add_options(app, commands().front(), asked);
    for (const command& each : commands()) {
        CLI::App& sub = *app.add_subcommand(std::string(each.name), std::string(each.summary));
        sub.group("Commands")->footer("Example:\n  " + std::string(each.example));
        sub.callback([&] { asked.command = each.name; });
        // Adding every command's options would be half of the start-up time.
        if (std::count(words, words + count, each.name) > 0) add_options(sub, each, asked);
    }
    app.footer(examples);
    try {
        std::vector<std::string> last_first;
        for (int index = count - 1; index > 0; --index) last_first.push_back(marked(words[index]));
        app.parse(last_first);
    } catch (const CLI::Success& shown) {
        std::ostringstream text;
        app.exit(shown, text);
        print(text.str());
        return std::nullopt;
    } catch (const CLI::ParseError& wrong) {
        std::string reason = wrong.what();
        std::erase(reason, plain_mark);
        throw std::invalid_argument(printable(reason) + "; see `calc --help`");
    }
    check(asked);
    return asked;
}

}  // namespace calc::detail
