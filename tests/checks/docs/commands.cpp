// Runs what a page shows being typed, at the shell or at the prompt.
#include <algorithm>
#include <range/v3/algorithm/any_of.hpp>

#include "calc/session/setup.hpp"
#include "tests/checks/docs/checks.hpp"
#include "tests/support/our_strategies.hpp"
#include "tests/support/terminal.hpp"

namespace calc::tests::docs {
namespace {

namespace fs = std::filesystem;

lines without_times(lines all) {
    bool in_comparison = false;
    for (std::string& line : all) {
        in_comparison = has(line, "^strategy .* time$") || (in_comparison && !line.empty());
        if (in_comparison || has(line, R"(^[a-z-]+  .*  [0-9.]+ ms$)"))
            line = replaced(line, " +(time|[0-9.,]+ m?s)$", " TIME");
        line = replaced(line, R"("seconds":[-+.e0-9]+)", R"("seconds":TIME)");
    }
    return all;
}

// Bash says nothing of a command that is whole.
bool is_unfinished(const std::string& command, const scratch& folder) {
    return !folder.run("bash -n -c " + shell_word(command)).output.empty();
}

bool status_fits(int status, const lines& shown) {
    const bool shows_failure =
        has(joined(shown),
            R"(error:|"ok":false|\b[1-9][0-9,]* (failed|missed)|test fails:|is wrong about)"
            "|The commonest mistakes");
    return status == 0 || (shows_failure && status <= 3);
}

// The `calc> ` or the like that a line starts with, or nothing.
std::string mark_of(const std::string& line) {
    const auto marks = find_all(line, R"(^(calc>|schlac>|  \.\.\.|    \.\.\.)( |$))");
    return marks.empty() ? "" : marks[0].groups[1] + " ";
}

// What the prompt prints before it asks for a new entry, with `calc> ` or `schlac> `.
std::string wait_for_entry(terminal& user, std::string& mark) {
    std::string printed = user.wait_for("c> ");
    while (!printed.ends_with("cal") && !printed.ends_with("schla"))
        printed += "c> " + user.wait_for("c> ");
    mark = printed.ends_with("cal") ? "calc> " : "schlac> ";
    return printed.substr(0, printed.size() + 3 - mark.size());
}

}  // namespace

bool names_an_addition(const std::string& output) {
    static const std::string readme = contents_of(CALC_SOURCE_ROOT "/README.md");
    const auto is_named = [&](std::string_view name) {
        return has(output, std::string(name) + "\\b");
    };
    const auto is_new_stage = [&](const auto& stage) {
        return !has(readme, std::string(stage.name) + ".md") && is_named(stage.name);
    };
    return ranges::any_of(detail::stages(), is_new_stage) ||
           ranges::any_of(detail::strategies(),
                          [&](auto& s) { return !is_our_strategy(s.name) && is_named(s.name); });
}

void check_output(page& in, std::size_t line, const lines& shown, const std::string& actual) {
    if (names_an_addition(actual)) return;
    if (!fits(without_times(shown), without_times(split(actual))))
        in.complain(line, "the page shows\n" + joined(shown) + "but the output is\n" + actual);
}

void check_commands(page& in, const block& shown, const scratch& folder) {
    const lines& body = shown.body;
    if (body.empty() || !body[0].starts_with("$ "))
        return in.complain(shown.line, "a console block starts with `$ command`");
    for (std::size_t at = 0; at < body.size();) {
        const std::size_t line = shown.line + 1 + at;
        std::string command = body[at++].substr(2);
        while (at < body.size() && (command.ends_with('\\') ||
                                    (has(body[at], "^>( |$)") && is_unfinished(command, folder))))
            command += "\n" + replaced(body[at++], "^>( |$)", "");
        lines output;
        while (at < body.size() && !body[at].starts_with("$ ")) output.push_back(body[at++]);

        const shell_result ran = folder.run(command);
        check_output(in, line, output, ran.output);
        if (!status_fits(ran.status, output))
            in.complain(
                line, "ended with status " + std::to_string(ran.status) + " after\n" + ran.output);
        check_pictures(in, line, folder);
    }
}

void check_conversation(page& in, const block& shown, const scratch& folder) {
    const lines& body = shown.body;
    std::size_t at = 0;
    lines arguments;
    if (!body.empty() && has(body[0], R"(^\$ calc(/run)?( |$))")) {
        arguments = split(body[at++].substr(2), ' ');
        arguments.erase(arguments.begin());
    }
    const auto take_output = [&] {
        lines output;
        while (at < body.size() && mark_of(body[at]).empty()) output.push_back(body[at++]);
        return output;
    };

    terminal user(arguments, {{"COLUMNS", "100"}});
    for (const fs::path& each : fs::directory_iterator(folder.path()))
        fs::create_symlink(each, user.home().path(each.filename().string()));
    std::size_t line = shown.line;
    try {
        std::string mark;
        const std::string greeting = wait_for_entry(user, mark);
        if (const lines output = take_output(); !output.empty())
            check_output(in, line, output, greeting);
        while (at < body.size()) {
            line = shown.line + 1 + at;
            if (mark_of(body[at]) != mark) return in.complain(line, "the prompt here is " + mark);
            const std::string typed = body[at].substr(std::min(mark.size(), body[at].size()));
            ++at;
            const lines output = take_output();
            user.type(typed + "\r");
            user.wait_for("\n");
            if (typed == ":quit" && at == body.size()) return check_output(in, line, output, "");
            const bool goes_on = at < body.size() && body[at].starts_with(' ');
            if (goes_on) mark = std::string(mark.size() - 4, ' ') + "... ";
            check_output(in, line, output,
                         goes_on ? user.wait_for(mark) : wait_for_entry(user, mark));
        }
    } catch (const std::runtime_error& reason) {
        in.complain(line, reason.what());
    }
}

}  // namespace calc::tests::docs
