#include "calc/cli/prompt/prompt.hpp"

#include "calc/base/core/headroom.hpp"
#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/calc.hpp"
#include "calc/cli/prompt/completion.hpp"
#include "calc/cli/prompt/entry.hpp"
#include "calc/cli/prompt/history_file.hpp"
#include "calc/cli/prompt/line_editor.hpp"
#include "calc/cli/prompt/prompt_commands.hpp"

namespace calc::detail {
namespace {

// As many lines as make one entry. Ctrl-C drops them. Ctrl-D, a second empty line or a command
// gives what there is; the command is left in `unread`, to start the next entry.
std::string read_entry(line_editor& editor, conversation& talk,
                       std::optional<std::string>& unread) {
    std::string entry;
    for (int empty_lines = 0;; entry += '\n') {
        const std::string first_mark = talk.in_schlac() ? "schlac> " : "calc> ";
        const std::string mark =
            entry.empty() ? first_mark : pad("", first_mark.size() - 4) + "... ";
        const auto line = unread ? std::exchange(unread, std::nullopt) : editor.read(mark);
        if (!line && interrupted) return {};
        if (!line) {
            talk.finished = true;
            return entry;
        }
        const std::string_view pasted = editor.typed_ahead();
        empty_lines = trim(*line).empty() && pasted.empty() ? empty_lines + 1 : 0;
        if (!entry.empty() && breaks_off(entry, *line, pasted)) unread = line;
        if (unread || empty_lines == 2) return entry.erase(entry.find_last_not_of(" \t\n") + 1);
        entry += *line;
        if (!needs_more(talk.in_full(entry), pasted, talk.settings.syntax,
                        talk.definitions.defined()))
            return entry;
        if (interrupted) return {};
        if (empty_lines == 1) print_note("the entry is unfinished; another empty line ends it");
    }
}

void answer(const std::string& entry, conversation& talk) {
    try {
        if (const auto call = as_command(entry)) {
            talk.close_definition();
            perform_at_prompt(*call, talk);
        } else if (!is_blank(entry, talk.settings.syntax)) {
            talk.enter(entry);
        }
    } catch (const fault& problem) {
        if (!interrupted) report(problem, talk.sources, talk.settings.json);
        if (const std::string_view word = trim(entry);
            word == "help" || word == "quit" || word == "exit")
            print_note("commands start with a colon, as in `:help` and `:quit`");
    } catch (const std::invalid_argument& wrong) {
        complain(wrong);
    } catch (const file_error& wrong) {
        if (std::ferror(stdout) != 0) throw;
        complain(wrong);
    } catch (const std::bad_alloc&) {
        complain(std::runtime_error(memory_used_up));
    }
    if (interrupted) complain("\ninterrupted\n");
    flush_output();
}

}  // namespace

bool wants_prompt(const request& asked) {
    return asked.command.empty() && asked.paths.empty() && !asked.text && is_terminal(stdin);
}

exit_code run_prompt(const request& asked, source_map& sources) {
    if (asked.syntax == syntax_kind::schlac) check_schlac_options(asked);
    conversation talk(asked, sources, interrupted);
    line_editor editor([&](std::string_view before) { return complete(before, talk); });
    complain("calc " + std::string(version()) + ". Type :help for help, and Ctrl-D to leave.\n");
    history_file history(history_path());
    for (const std::string& entry : history.load()) editor.remember(entry);

    for (std::optional<std::string> unread; !talk.finished;) {
        const std::string entry = read_entry(editor, talk, unread);
        if (trim(entry).empty()) continue;
        if (editor.remember(entry)) history.append(entry);
        answer(entry, talk);
    }
    return success;
}

}  // namespace calc::detail
