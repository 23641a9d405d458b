#include "calc/course/command/command.hpp"

#include "calc/base/system/io/io.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {

setup setup_for(const request& asked, syntax_kind syntax, limits defaults) {
    setup chosen(asked.chosen(defaults), syntax);
    if (!asked.own.empty()) asked.own[0]->take_over(chosen);
    return chosen;
}

void own_evaluator::take_over(setup& chosen) {
    chosen.letrec = &as_strategy;
    chosen.own_engine = [this] { return make_engine(); };
    chosen.own_constructors = constructors;
    chosen.bounds.max_steps = 0;  // Its own process counts them.
}

defined_names defined_for(const request& asked) {
    defined_names defined;
    for (const auto& each : asked.own)
        defined.constructors.insert(defined.constructors.end(), each->constructors.begin(),
                                    each->constructors.end());
    return defined;
}

input read_source(const request& asked, source_map& sources) {
    const std::size_t given = asked.paths.size() + (asked.text ? 1 : 0);
    if (given > 1)
        throw std::invalid_argument("give one program: a file, - or -e TEXT (with TEXT in quotes)");
    if (given == 0 && is_terminal(stdin))
        throw std::invalid_argument("give a program: a file, - or -e TEXT");
    const std::string path = asked.paths.empty() ? "-" : asked.paths.front();
    const source& file =
        asked.text ? sources.add("<text>", *asked.text) : load_source(path, sources);
    const defined_names defined = defined_for(asked);
    return {file, asked.syntax ? *asked.syntax : detect_syntax(file, defined), defined};
}

input read_term_source(const request& asked, source_map& sources) {
    input given = read_source(asked, sources);
    if (given.syntax != syntax_kind::schlac) return given;
    throw std::invalid_argument("`" + asked.command +
                                "` works on the calculator's terms, and Schlac has an evaluator of "
                                "its own; use `calc run` or `calc test`");
}

const source& load_source(const std::string& path, source_map& sources) {
    return sources.add(path == "-" ? "<stdin>" : path, read_file(path));
}

bool has_program_ending(std::string_view path) {
    return path.ends_with(".calc") || path.ends_with(".flang") || path.ends_with(".schlac") ||
           path.ends_with(".rkt");
}

void check_schlac_options(const request& asked) {
    if (asked.option_not_for_schlac().empty()) return;
    throw std::invalid_argument(
        std::string(asked.option_not_for_schlac()) +
        " has no meaning for Schlac, which has no stages and no letrec, and one lazy evaluator");
}

std::function<void(const fault&)> warn_once(const source_map& sources) {
    return [&sources, is_done = std::make_shared<bool>(false)](const fault& warning) {
        if (!std::exchange(*is_done, true))
            complain(sources.report(warning, wants_colour(stderr), "warning:"));
    };
}

program read_and_warn(const input& given, const source_map& sources,
                      const defined_names& defined) try {
    program whole = read_program(given.file, given.syntax, defined);
    for (const auto& [kind, warning] : whole.warnings) warn_once(sources)(warning);
    return whole;
} catch (const fault&) {
    if (const auto& warning = given.file.misspelling) warn_once(sources)(*warning);
    throw;
}

exit_code report(const fault& problem, const source_map& sources, bool json) {
    if (json) {
        json_line line;
        line.failure(sources.located(problem));
        if (!problem.found.empty()) line.text("found", problem.found);
        if (!problem.calls.empty())
            line.texts("calls", {problem.calls.begin(), problem.calls.end()});
        print(line.str());
    } else {
        complain(sources.report(problem, wants_colour(stderr)));
    }
    return problem.kind == error_kind::limit ? limit_reached : program_error;
}

}  // namespace calc::detail
