// The commands. Each gives an exit code, or throws: a fault in the program, a file_error, or
// std::invalid_argument for wrong usage.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "calc/cli/request.hpp"
#include "calc/engine/object.hpp"
#include "calc/language/syntax/syntax.hpp"

namespace calc::detail {

enum exit_code { success = 0, program_error = 1, usage_error = 2, limit_reached = 3 };

enum class takes { nothing, source, paths, its_own };

struct command {
    std::string_view name;
    exit_code (*perform)(const request&, source_map&);
    takes input;
    std::string_view summary;
    std::string_view example;
};

// The first is the one meant where none is named.
std::span<const command> commands();

struct input {
    const source& file;
    syntax_kind syntax;
};

// The one SOURCE of a request.
input read_source(const request& asked, source_map& sources);
// The same, for the commands that work on a term, which refuse Schlac.
input read_term_source(const request& asked, source_map& sources);
const source& load_source(const std::string& path, source_map& sources);
// Whether a file of this name holds a program: .calc, .flang, .schlac or .rkt.
bool has_program_ending(std::string_view path);
void check_schlac_options(const request& asked);

exit_code compare_command(const request& asked, source_map& sources);
exit_code trace_command(const request& asked, source_map& sources);
exit_code diagram_command(const request& asked, source_map& sources);
exit_code type_command(const request& asked, source_map& sources);
exit_code test_command(const request& asked, source_map& sources);
exit_code find_command(const request& asked, source_map& sources);  // `compare --find`.
exit_code learn_command(const request& asked, source_map& sources);
exit_code grade_command(const request& asked, source_map& sources);
exit_code grade_tests_command(const request& asked, source_map& sources);

// Prints the types of the phrases of `whole`, which come after the `earlier` ones.
void print_types(const program& whole, bool json, std::span<const phrase* const> earlier = {});

class session;
// Makes the limit on memory end the process at once, with its report, which spares freeing it all.
void exit_at_limit(session& running, const source_map& sources, bool json);
// On a terminal, says so if the value of `t` is a function that has had only some of its arguments.
void note_partial_call(const session& running, object value, const full_term& t);
// Shows the first warning that it is given, on standard error.
std::function<void(const fault&)> warn_once(const source_map& sources);
// Reads a program, and shows its warning if it has one.
program read_and_warn(const input& given, const source_map& sources,
                      const defined_names& defined = {});
// Shows an error as text or as JSON.
exit_code report(const fault& problem, const source_map& sources, bool json);

}  // namespace calc::detail
