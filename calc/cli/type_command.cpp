// `calc type`, and the prompt's `:type`.
#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/cli/commands.hpp"
#include "calc/language/types/infer.hpp"
#include "calc/session/setup.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {

void print_types(const program& whole, bool json, std::span<const phrase* const> earlier) {
    const auto print_line = [json](std::string_view var, const std::string& type) {
        if (json) {
            const auto named = var.empty() ? std::nullopt : std::optional(var);
            return print(json_line().success(type).text("name", named).str());
        }
        print(printable((var.empty() ? "-" : "val " + std::string(var)) + " : " + type) + "\n");
    };
    infer_program(whole, print_line, earlier);
    flush_output();
}

exit_code type_command(const request& asked, source_map& sources) {
    const input given = read_term_source(asked, sources);
    const program whole = read_and_warn(given, sources);
    const setup chosen(asked.chosen(), given.syntax);
    for (const phrase& each : whole.phrases) check_stage(each.term, *chosen.stage);
    print_types(whole, asked.json);
    return success;
}

}  // namespace calc::detail
