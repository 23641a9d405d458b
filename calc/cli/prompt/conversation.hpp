// All that the prompt knows: its settings, and the definitions in each language.
#pragma once

#include "calc/cli/commands.hpp"
#include "calc/cli/prompt/workspace.hpp"
#include "calc/schlac/schlac.hpp"

namespace calc::detail {

class conversation {
public:
    conversation(const request& asked, source_map& sources, const std::atomic<bool>& stop);

    bool in_schlac() const { return settings.syntax == syntax_kind::schlac; }
    // Takes on these settings, and says what became of the definitions.
    void change(const request& wanted);

    input typed(std::string_view text);
    program read(const input& given) const;
    // The entry, behind the definition that it goes on with, if there is one.
    std::string in_full(const std::string& entry) const;
    // Runs what was typed, and shows what its definitions bound.
    void enter(const std::string& entry);
    // After a command, nothing goes on with the last definition.
    void close_definition() { open_definition_.clear(); }
    // Prints the value of each expression.
    void run(const input& given);
    void print_answer(std::string_view answer) const;
    static void print_notes(const workspace::notes& said);

    // Those of the language in use.
    std::vector<std::string> names();

    request settings;
    source_map& sources;
    const std::atomic<bool>& stop;
    workspace definitions;
    bool finished = false;

private:
    void run_schlac(const source& file);
    void run(program whole, syntax_kind syntax);

    std::string open_definition_;  // The last entry ended in it, and not in `;;`.
    bool is_in_force_ = false;     // It ran without an error.

    std::optional<schlac::interpreter> schlac_;
};

}  // namespace calc::detail
