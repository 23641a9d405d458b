// What every command needs: its request, the reading of its program, and the reporting of errors.
//
// A command gives an exit code, or throws: a fault in the program, a file_error, or
// std::invalid_argument for wrong usage.
#pragma once

#include <functional>
#include <string_view>

#include "calc/course/command/request.hpp"
#include "calc/language/syntax/syntax.hpp"
#include "calc/session/setup.hpp"

namespace calc::detail {

enum exit_code { success = 0, program_error = 1, usage_error = 2, limit_reached = 3 };

struct input {
    const source& file;
    syntax_kind syntax;
    defined_names defined{};  // Only the constructors of an --evaluator.
};

// The student's `eval` that --evaluator names.
struct own_evaluator {
    virtual ~own_evaluator() = default;
    // Throws a fault at the first form that it lacks.
    virtual void check(const full_term& t) const = 0;
    virtual std::unique_ptr<engine> make_engine() = 0;
    // Has sessions with this setup run it, in place of a strategy of ours.
    void take_over(setup& chosen);

    strategy as_strategy{};                 // Its name is the file's path.
    std::vector<std::string> constructors;  // Those that no stage of ours has.
    // What its last run has shown:
    bool counts_bindings = false;  // Its assignment is a list.
    std::string picture;           // Of the value, under `calc diagram`.
};

// What a request runs its program under: one of our strategies, or its first own evaluator.
setup setup_for(const request& asked, syntax_kind syntax, limits defaults = {});

// The constructors that its evaluators add.
defined_names defined_for(const request& asked);

// The one SOURCE of a request.
input read_source(const request& asked, source_map& sources);
// The same, for the commands that work on a term, which refuse Schlac.
input read_term_source(const request& asked, source_map& sources);
const source& load_source(const std::string& path, source_map& sources);
// Whether a file of this name holds a program: .calc, .flang, .schlac or .rkt.
bool has_program_ending(std::string_view path);
void check_schlac_options(const request& asked);

// Shows the first warning that it is given, on standard error.
std::function<void(const fault&)> warn_once(const source_map& sources);
// Reads a program, and shows its warnings.
program read_and_warn(const input& given, const source_map& sources,
                      const defined_names& defined = {});
// Shows an error as text or as JSON.
exit_code report(const fault& problem, const source_map& sources, bool json);

}  // namespace calc::detail
