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

    std::optional<schlac::interpreter> schlac_;
};

}  // namespace calc::detail
