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

// As many lines as make one entry. Ctrl-C drops them, and Ctrl-D gives what there is.
std::string read_entry(line_editor& editor, conversation& talk) {
    std::string entry;
    while (true) {
        const std::string first_mark = talk.in_schlac() ? "schlac> " : "calc> ";
        const auto line =
            editor.read(entry.empty() ? first_mark : pad("", first_mark.size() - 4) + "... ");
        if (!line && interrupted) return {};
        if (!line) {
            talk.finished = true;
            return entry;
        }
        entry += *line;
        if (!needs_more(talk.in_full(entry), editor.typed_ahead(), talk.settings.syntax,
                        talk.definitions.defined()))
            return entry;
        if (interrupted) return {};
        entry += '\n';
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

    while (!talk.finished) {
        const std::string entry = read_entry(editor, talk);
        if (trim(entry).empty()) continue;
        if (editor.remember(entry)) history.append(entry);
        answer(entry, talk);
    }
    return success;
}

}  // namespace calc::detail
