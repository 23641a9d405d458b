// `calc type`, and the prompt's `:type`.
#include "calc/base/core/text.hpp"
#include "calc/base/system/io/io.hpp"
#include "calc/cli/commands.hpp"
#include "calc/session/typing.hpp"
#include "calc/views/json_line.hpp"

namespace calc::detail {

void print_types(const program& whole, const setup& chosen, bool json,
                 std::span<const phrase* const> earlier) {
    const auto print_line = [json](std::string_view var, const std::string& type) {
        if (json) {
            const auto named = var.empty() ? std::nullopt : std::optional(var);
            return print(json_line().success(type).text("name", named).str());
        }
        print(printable((var.empty() ? "-" : "val " + std::string(var)) + " : " + type) + "\n");
    };
    infer_with_hints(whole, chosen, print_line, earlier);
    flush_output();
}

exit_code type_command(const request& asked, source_map& sources) {
    const input given = read_term_source(asked, sources);
    const program whole = read_and_warn(given, sources);
    print_types(whole, setup(asked.chosen(), given.syntax), asked.json);
    return success;
}

}  // namespace calc::detail
