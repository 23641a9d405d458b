// The command line. main.cpp reads the arguments into a request, and gives it to one of the
// commands in the table of commands.cpp. Start there.
#pragma once

#include <span>
#include <string_view>

#include "calc/course/command/command.hpp"
#include "calc/engine/object.hpp"

namespace calc::detail {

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

// Nothing if the arguments asked for help or the version, which has then been printed.
// Wrong usage throws std::invalid_argument.
std::optional<request> read_arguments(int count, const char* const* words);

exit_code compare_command(const request& asked, source_map& sources);
exit_code trace_command(const request& asked, source_map& sources);
exit_code diagram_command(const request& asked, source_map& sources);
exit_code type_command(const request& asked, source_map& sources);

struct setup;
// Prints the types of the phrases of `whole`, which come after the `earlier` ones.
void print_types(const program& whole, const setup& chosen, bool json,
                 std::span<const phrase* const> earlier = {});

class session;
// Makes the limit on memory end the process at once, with its report, which spares freeing it all.
void exit_at_limit(session& running, const source_map& sources, bool json);
// On a terminal, says so if the value of `t` is a function that has had only some of its arguments.
void note_partial_call(const session& running, object value, const full_term& t);

}  // namespace calc::detail
